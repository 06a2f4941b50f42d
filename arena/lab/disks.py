"""Whether a folder lies on a network disk."""

import os
import re
from functools import cache
from pathlib import Path

# As Linux and macOS name them. 9p is how WSL reaches the disks of Windows.
_NETWORK_SYSTEMS = re.compile(
    r"(fuse\.)?(9p|afpfs|afs|beegfs|ceph|cifs|davfs|glusterfs|gpfs|lustre|nfs4?|rclone|smb3|smbfs|sshfs|vboxsf|webdav)"
)


@cache
def is_on_network(folder: Path) -> bool:
    folder = folder.resolve()
    if os.name == "nt":  # where a mapped drive resolves to its share
        return folder.drive.startswith("\\\\") and not folder.drive.endswith(":")
    import psutil

    try:
        disks = [disk for disk in psutil.disk_partitions(all=True) if folder.is_relative_to(disk.mountpoint)]
    except OSError:
        return False
    nearest = max(reversed(disks), key=lambda disk: len(disk.mountpoint), default=None)
    return nearest is not None and bool(_NETWORK_SYSTEMS.fullmatch(nearest.fstype))
