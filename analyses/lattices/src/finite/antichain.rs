/// Adds `item` to a set in which nothing covers anything else, keeping it so.
/// `covers(a, b)` says that `b` is redundant beside `a`.
pub(super) fn insert<T>(antichain: &mut Vec<T>, item: T, covers: impl Fn(&T, &T) -> bool) {
    if !antichain.iter().any(|kept| covers(kept, &item)) {
        antichain.retain(|kept| !covers(&item, kept));
        antichain.push(item);
    }
}

/// Replaces each member that `is_refuted` by its `replacements`, and says how many of those were tried.
pub(super) fn replace<T>(
    antichain: &mut Vec<T>,
    is_refuted: impl Fn(&T) -> bool,
    mut replacements: impl FnMut(&T) -> Vec<T>,
    covers: impl Fn(&T, &T) -> bool,
) -> u64 {
    let refuted: Vec<T> = antichain.extract_if(.., |member| is_refuted(member)).collect();
    let mut tried = 0;
    for replacement in refuted.iter().flat_map(&mut replacements) {
        insert(antichain, replacement, &covers);
        tried += 1;
    }
    tried
}
