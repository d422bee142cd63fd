//! Things that wait for an object, their *key*, to die.

use crate::object::is_young;

/// The two generations are apart, so that a minor collection takes no time over old keys.
pub(super) struct WeakTable<T> {
    young: Vec<(usize, T)>,
    old: Vec<(usize, T)>,
    /// Those whose keys have died.
    pub(super) ended: Vec<T>,
}

impl<T> Default for WeakTable<T> {
    fn default() -> Self {
        WeakTable { young: Vec::new(), old: Vec::new(), ended: Vec::new() }
    }
}

impl<T> WeakTable<T> {
    pub(super) fn is_empty(&self) -> bool {
        self.young.is_empty() && self.old.is_empty() && self.ended.is_empty()
    }

    pub(super) fn add(&mut self, key: usize, item: T) {
        if is_young(key) { &mut self.young } else { &mut self.old }.push((key, item));
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &(usize, T)> {
        self.young.iter().chain(&self.old)
    }

    /// `survivor` says where a key is now, unless it has died.
    pub(super) fn update(&mut self, is_major: bool, survivor: impl Fn(usize) -> Option<usize>) {
        let old = if is_major { std::mem::take(&mut self.old) } else { Vec::new() };
        for (key, item) in old.into_iter().chain(std::mem::take(&mut self.young)) {
            match survivor(key) {
                Some(key) => self.add(key, item),
                None => self.ended.push(item),
            }
        }
    }

    pub(super) fn end_all(&mut self) {
        self.update(true, |_| None);
    }
}
