"""An audit as a job."""

from arena.lab.jobs import Lab, Outcome
from arena.rating.audit import Audit, AuditPlan
from arena.rating.biases import Verdict
from arena.tui.model.job import Job


class AuditJob(Job):
    def __init__(self, plan: AuditPlan) -> None:
        super().__init__()
        self.plan = plan
        self.findings: list[tuple[Audit, list[Verdict]]] = []

    def work(self, lab: Lab) -> Outcome:
        outcome = self.perform(lab, self.plan.tasks)
        self.findings = [(audit, audit.verdicts) for audit in self.plan.audits(outcome.records)]
        return outcome
