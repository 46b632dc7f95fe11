//! Work on several threads, with the results in the order of the input.

use std::collections::BTreeMap;
use std::sync::Mutex;
use std::sync::mpsc::sync_channel;
use std::thread;

/// How many finished items may wait for the consumer, which bounds memory behind a slow reader.
const BACKLOG: usize = 256;

/// Calls `consume` on `work(item)` for each item in order, and stops at its first error.
///
/// Items are drawn only as threads become free, so `items` may be lazy and long.
pub(super) fn for_each_in_order<T, R: Send, E>(
    jobs: usize,
    items: impl Iterator<Item = T> + Send,
    work: impl Fn(T) -> R + Sync,
    mut consume: impl FnMut(R) -> Result<(), E>,
) -> Result<(), E> {
    if jobs <= 1 {
        return items.map(work).try_for_each(consume);
    }
    let items = Mutex::new(items.enumerate().fuse());
    let next = || -> Option<(usize, T)> {
        let mut items = items.lock().ok()?;
        items.next()
    };
    thread::scope(|scope| {
        let (sender, receiver) = sync_channel(BACKLOG);
        let mut started = false;
        for _ in 0..jobs {
            let (sender, next, work) = (sender.clone(), &next, &work);
            let worker = move || {
                while let Some((index, item)) = next()
                    && sender.send((index, work(item))).is_ok()
                {}
            };
            // If the system refuses more threads, those that it gave do the work.
            started |= thread::Builder::new().spawn_scoped(scope, worker).is_ok();
        }
        drop(sender);
        if !started {
            return std::iter::from_fn(&next).try_for_each(|(_, item)| consume(work(item)));
        }
        let mut early = BTreeMap::new();
        let mut due = 0;
        for (index, result) in receiver {
            early.insert(index, result);
            while let Some(result) = early.remove(&due) {
                consume(result)?;
                due += 1;
            }
        }
        Ok(())
    })
}
