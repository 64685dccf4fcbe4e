//! Spares a short run hundreds of system calls, which are a twentieth of a build's time.
//!
//! glibc grows a thread's heap a page at a time, and maps each large block anew. Once a mapped
//! block is freed, smaller ones come from the heap, which then keeps what it has. See
//! `M_MMAP_THRESHOLD` in mallopt(3).

/// About what one thread needs for a build. It is never touched, so it costs no memory.
const ROOM: usize = 7 << 20;

pub(super) fn make_room() {
    if cfg!(all(target_os = "linux", target_env = "gnu")) {
        reserve_and_free(ROOM + (1 << 20));
        reserve_and_free(ROOM);
        let threads = rayon::ThreadPoolBuilder::new().start_handler(|_| reserve_and_free(ROOM));
        threads.build_global().ok();
    }
}

fn reserve_and_free(bytes: usize) {
    let mut block = Vec::<u8>::new();
    block.try_reserve(bytes).ok();
    std::hint::black_box(block);
}
