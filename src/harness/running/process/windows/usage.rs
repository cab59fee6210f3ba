//! Measuring the memory and the CPU time of a job's processes.
//!
//! The job's own memory limit is not used. It counts committed memory, which need not be resident,
//! and makes an allocation fail, which would look like a crash.

#![expect(unsafe_code, reason = "process-wrap makes the job, but has no queries for it")]

use std::collections::HashMap;
use std::os::windows::io::{AsHandle, AsRawHandle, HandleOrNull, OwnedHandle};
use std::ptr;
use std::time::Duration;

use process_wrap::std::JobObjectHandle;
use windows_sys::Win32::System::JobObjects::{
    JOBOBJECT_BASIC_ACCOUNTING_INFORMATION, JOBOBJECTINFOCLASS,
    JobObjectBasicAccountingInformation, JobObjectBasicProcessIdList, QueryInformationJobObject,
};
use windows_sys::Win32::System::ProcessStatus::{K32GetProcessMemoryInfo, PROCESS_MEMORY_COUNTERS};
use windows_sys::Win32::System::Threading::{OpenProcess, PROCESS_QUERY_LIMITED_INFORMATION};

/// Of a job with more processes, only this many are measured.
const MAX_PROCESSES: usize = 1024;

/// `JOBOBJECT_BASIC_PROCESS_ID_LIST` with room for the list.
#[repr(C)]
struct ProcessList {
    assigned: u32,
    listed: u32,
    ids: [usize; MAX_PROCESSES],
}

pub struct JobUsage {
    job: JobObjectHandle,
    /// By id. An open handle keeps a process's peak readable after it has ended.
    processes: HashMap<u32, Option<OwnedHandle>>,
    peak_memory_bytes: usize,
}

impl JobUsage {
    pub fn new(job: JobObjectHandle, leader: u32) -> Self {
        Self { job, processes: HashMap::from([(leader, open(leader))]), peak_memory_bytes: 0 }
    }

    /// The most that one process has had resident, or that all have had together in a sample.
    pub fn sample_peak_memory(&mut self) -> u64 {
        let running = self.running();
        for &id in &running {
            self.processes.entry(id).or_insert_with(|| open(id));
        }
        let mut total = 0;
        for process in self.processes.values().flatten() {
            let counters = memory_counters(process);
            self.peak_memory_bytes = self.peak_memory_bytes.max(counters.PeakWorkingSetSize);
            // The working set also holds shared pages, and `PagefileUsage` also private pages that
            // were never touched. The smaller is nearer to what is both resident and its own.
            total += counters.WorkingSetSize.min(counters.PagefileUsage);
        }
        self.processes.retain(|id, _| running.contains(id));
        self.peak_memory_bytes = self.peak_memory_bytes.max(total);
        self.peak_memory_bytes as u64
    }

    /// User and system time, of the processes that have ended too.
    pub fn cpu_time(&self) -> Duration {
        const NANOSECONDS_PER_TICK: u64 = 100;
        let mut times = JOBOBJECT_BASIC_ACCOUNTING_INFORMATION::default();
        // SAFETY: this is the class's own structure.
        unsafe { self.query(JobObjectBasicAccountingInformation, &mut times) };
        let ticks = times.TotalUserTime + times.TotalKernelTime;
        Duration::from_nanos(ticks as u64 * NANOSECONDS_PER_TICK)
    }

    fn running(&self) -> Vec<u32> {
        let mut list = ProcessList { assigned: 0, listed: 0, ids: [0; MAX_PROCESSES] };
        // SAFETY: `ProcessList` has the layout of the class's structure.
        unsafe { self.query(JobObjectBasicProcessIdList, &mut list) };
        list.ids.iter().take(list.listed as usize).map(|&id| id as u32).collect()
    }

    /// A query that fails leaves `answer` as it was.
    ///
    /// # Safety
    ///
    /// `T` must have the layout that the system writes for `class`.
    unsafe fn query<T>(&self, class: JOBOBJECTINFOCLASS, answer: &mut T) {
        let (job, size) = (self.job.as_handle().as_raw_handle(), size_of::<T>() as u32);
        let answer = ptr::from_mut(answer).cast();
        // SAFETY: the handle is open, and no more than `size` bytes are written to `answer`.
        unsafe { QueryInformationJobObject(job, class, answer, size, ptr::null_mut()) };
    }
}

fn open(id: u32) -> Option<OwnedHandle> {
    // SAFETY: the call returns null, or a new handle that nothing else owns.
    let handle = unsafe {
        HandleOrNull::from_raw_handle(OpenProcess(PROCESS_QUERY_LIMITED_INFORMATION, 0, id))
    };
    handle.try_into().ok()
}

/// All zero if they cannot be read.
fn memory_counters(process: &OwnedHandle) -> PROCESS_MEMORY_COUNTERS {
    let mut counters = PROCESS_MEMORY_COUNTERS::default();
    let size = size_of_val(&counters) as u32;
    // SAFETY: the handle is open, and `counters` has the size that is passed.
    unsafe { K32GetProcessMemoryInfo(process.as_raw_handle(), &raw mut counters, size) };
    counters
}
