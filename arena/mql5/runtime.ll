; What every program needs below the level of MQL5: memory, faults and Ctrl-C.
;
; No reference ever reaches freed memory. An array's block never shrinks, and when the array outgrows it, it is kept
; in a chain behind the new one. Only the return of a function frees blocks, those of its own variables, and by then
; no reference to them is left.

%run = type { i64, i64, i64, i64, i64, i64, i64, i64, ptr, ptr }  ; Header of state.py
%array = type { ptr, i32, i32, i1 }                               ; elements, size, capacity, is fixed
%block = type { ptr, ptr, ptr, i64 }                              ; next, what points here, outgrown block, bytes

declare ptr @mql5.PyMem_RawMalloc(i64) nounwind
declare void @mql5.PyMem_RawFree(ptr) nounwind
declare void @mql5.PyMem_Free(ptr) nounwind
declare ptr @mql5.PyEval_SaveThread() nounwind
declare void @mql5.PyEval_RestoreThread(ptr) nounwind
declare i32 @mql5.PyErr_CheckSignals() nounwind
declare ptr @mql5.PyOS_double_to_string(double, i8 signext, i32, i32, ptr) nounwind

declare void @llvm.memset.p0.i64(ptr, i8, i64, i1)
declare void @llvm.memmove.p0.p0.i64(ptr, ptr, i64, i1)
declare i64 @llvm.umax.i64(i64, i64)

define internal void @fault(ptr %run, i64 %kind, i64 %site, i64 %index, i64 %size) cold noinline nounwind {
  %kind.at = getelementptr %run, ptr %run, i32 0, i32 1
  %site.at = getelementptr %run, ptr %run, i32 0, i32 2
  %index.at = getelementptr %run, ptr %run, i32 0, i32 3
  %size.at = getelementptr %run, ptr %run, i32 0, i32 4
  store i64 %kind, ptr %kind.at
  store i64 %site, ptr %site.at
  store i64 %index, ptr %index.at
  store i64 %size, ptr %size.at
  ret void
}

; A fault in code that is not the user's own belongs to the line that called it.
define internal void @locate(ptr %run, i64 %site) cold noinline nounwind {
  %site.at = getelementptr %run, ptr %run, i32 0, i32 2
  %known = load i64, ptr %site.at
  %unknown = icmp eq i64 %known, 0
  %chosen = select i1 %unknown, i64 %site, i64 %known
  store i64 %chosen, ptr %site.at
  ret void
}

define internal void @enter(ptr %run) noinline nounwind {
  %mark = alloca i8
  %top = ptrtoint ptr %mark to i64
  %floor = sub i64 %top, $MAX_STACK_BYTES
  %floor.at = getelementptr %run, ptr %run, i32 0, i32 5
  store i64 %floor, ptr %floor.at
  call void @leave_python(ptr %run)
  ret void
}

define internal void @leave_python(ptr %run) nounwind {
  %thread = call ptr @mql5.PyEval_SaveThread()
  %thread.at = getelementptr %run, ptr %run, i32 0, i32 8
  store ptr %thread, ptr %thread.at
  ret void
}

define internal void @rejoin_python(ptr %run) nounwind {
  %thread.at = getelementptr %run, ptr %run, i32 0, i32 8
  %thread = load ptr, ptr %thread.at
  call void @mql5.PyEval_RestoreThread(ptr %thread)
  ret void
}

; Run Python's signal handlers. What they raise stays set, and ctypes raises it once the code has returned.
define internal i1 @poll(ptr %run, i64 %site) cold noinline nounwind {
  %patience.at = getelementptr %run, ptr %run, i32 0, i32 7
  %patience = load i64, ptr %patience.at
  %left = sub i64 %patience, 1
  store i64 %left, ptr %patience.at
  %spent = icmp eq i64 %left, 0
  br i1 %spent, label %give_up, label %ask
give_up:
  call void @fault(ptr %run, i64 $OUT_OF_PATIENCE, i64 %site, i64 0, i64 0)
  ret i1 false
ask:
  call void @rejoin_python(ptr %run)
  %raised = call i32 @mql5.PyErr_CheckSignals()
  call void @leave_python(ptr %run)
  %calm = icmp eq i32 %raised, 0
  ret i1 %calm
}

; Make room for `count` elements of `width` bytes. New room is zeros, which are a valid value of every type.
define internal i1 @reserve(ptr %run, ptr %array, i32 %count, i64 %width) nounwind {
  %capacity.at = getelementptr %array, ptr %array, i32 0, i32 2
  %capacity = load i32, ptr %capacity.at
  %fits = icmp ule i32 %count, %capacity
  br i1 %fits, label %done, label %grow
grow:
  %grown = call i1 @grow(ptr %run, ptr %array, i32 %count, i64 %width)
  ret i1 %grown
done:
  ret i1 true
}

define internal i1 @grow(ptr %run, ptr %array, i32 %count, i64 %width) noinline nounwind {
  %capacity.at = getelementptr %array, ptr %array, i32 0, i32 2
  %capacity = load i32, ptr %capacity.at
  %had = zext i32 %capacity to i64
  %wanted = zext i32 %count to i64
  %doubled = shl i64 %had, 1
  %room = call i64 @llvm.umax.i64(i64 %wanted, i64 %doubled)
  %room.bytes = mul i64 %room, %width
  %bytes = add i64 %room.bytes, 32
  %held.at = getelementptr %run, ptr %run, i32 0, i32 6
  %held = load i64, ptr %held.at
  %total = add i64 %held, %bytes
  %allowed = icmp ule i64 %total, $MAX_MEMORY_BYTES
  br i1 %allowed, label %allocate, label %refuse
allocate:
  %block = call ptr @mql5.PyMem_RawMalloc(i64 %bytes)
  %failed = icmp eq ptr %block, null
  br i1 %failed, label %refuse, label %fill
refuse:
  call void @fault(ptr %run, i64 $OUT_OF_MEMORY, i64 0, i64 0, i64 0)
  ret i1 false
fill:
  store i64 %total, ptr %held.at
  %old = load ptr, ptr %array
  %new = getelementptr %block, ptr %block, i32 1
  %had.bytes = mul i64 %had, %width
  %fresh = getelementptr i8, ptr %new, i64 %had.bytes
  %fresh.bytes = sub i64 %room.bytes, %had.bytes
  call void @llvm.memmove.p0.p0.i64(ptr %new, ptr %old, i64 %had.bytes, i1 false)
  call void @llvm.memset.p0.i64(ptr %fresh, i8 0, i64 %fresh.bytes, i1 false)
  %room.narrow = trunc i64 %room to i32
  store ptr %new, ptr %array
  store i32 %room.narrow, ptr %capacity.at

  %first.at = getelementptr %run, ptr %run, i32 0, i32 9
  %first = load ptr, ptr %first.at
  %link.at = getelementptr %block, ptr %block, i32 0, i32 1
  %outgrown.at = getelementptr %block, ptr %block, i32 0, i32 2
  %bytes.at = getelementptr %block, ptr %block, i32 0, i32 3
  store ptr %old, ptr %outgrown.at
  store i64 %bytes, ptr %bytes.at
  store ptr %block, ptr %first.at
  store ptr %first.at, ptr %link.at
  store ptr %first, ptr %block
  call void @relink(ptr %first, ptr %block)
  ret i1 true
}

define internal void @relink(ptr %block, ptr %link) nounwind {
  %none = icmp eq ptr %block, null
  br i1 %none, label %done, label %set
set:
  %link.at = getelementptr %block, ptr %block, i32 0, i32 1
  store ptr %link, ptr %link.at
  br label %done
done:
  ret void
}

define internal void @free_block(ptr %run, ptr %block) nounwind {
  %link.at = getelementptr %block, ptr %block, i32 0, i32 1
  %bytes.at = getelementptr %block, ptr %block, i32 0, i32 3
  %held.at = getelementptr %run, ptr %run, i32 0, i32 6
  %next = load ptr, ptr %block
  %link = load ptr, ptr %link.at
  store ptr %next, ptr %link
  call void @relink(ptr %next, ptr %link)
  %bytes = load i64, ptr %bytes.at
  %held = load i64, ptr %held.at
  %left = sub i64 %held, %bytes
  store i64 %left, ptr %held.at
  call void @mql5.PyMem_RawFree(ptr %block)
  ret void
}

; Free the block of these elements, and those that it outgrew.
define internal void @free_elements(ptr %run, ptr %newest) noinline nounwind {
entry:
  br label %test
test:
  %elements = phi ptr [%newest, %entry], [%outgrown, %free]
  %none = icmp eq ptr %elements, null
  br i1 %none, label %done, label %free
free:
  %block = getelementptr %block, ptr %elements, i32 -1
  %outgrown.at = getelementptr %block, ptr %block, i32 0, i32 2
  %outgrown = load ptr, ptr %outgrown.at
  call void @free_block(ptr %run, ptr %block)
  br label %test
done:
  ret void
}

define void @free_all(ptr %run) nounwind {
  %first.at = getelementptr %run, ptr %run, i32 0, i32 9
  br label %test
test:
  %first = load ptr, ptr %first.at
  %none = icmp eq ptr %first, null
  br i1 %none, label %done, label %free
free:
  call void @free_block(ptr %run, ptr %first)
  br label %test
done:
  ret void
}

; Set a string to what Python's repr gives for the number, which is 24 characters at most.
define internal i1 @write_double(ptr %run, ptr %string, double %number) noinline nounwind {
  %reserved = call i1 @reserve(ptr %run, ptr %string, i32 32, i64 1)
  br i1 %reserved, label %format, label %failed
format:
  %to = load ptr, ptr %string
  call void @rejoin_python(ptr %run)
  %text = call ptr @mql5.PyOS_double_to_string(double %number, i8 signext 114, i32 0, i32 2, ptr null)
  %made = icmp ne ptr %text, null
  br i1 %made, label %copy, label %done
copy:
  %place = phi i32 [0, %format], [%next, %copy]
  %from.at = getelementptr i8, ptr %text, i32 %place
  %to.at = getelementptr i8, ptr %to, i32 %place
  %letter = load i8, ptr %from.at
  store i8 %letter, ptr %to.at
  %next = add i32 %place, 1
  %ended = icmp eq i8 %letter, 0
  br i1 %ended, label %copied, label %copy
copied:
  %size.at = getelementptr %array, ptr %string, i32 0, i32 1
  store i32 %place, ptr %size.at
  call void @mql5.PyMem_Free(ptr %text)
  br label %done
done:
  call void @leave_python(ptr %run)
  ret i1 %made
failed:
  ret i1 false
}
