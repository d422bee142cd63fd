//! A side table over all variables, which grows as passes make more.

use keen_ir::Var;

const PAGE: usize = 256;

/// Passes touch only the few variables that are still in the program, so pages are made on demand.
pub struct Table<T> {
    pages: Vec<Option<Box<[T; PAGE]>>>,
}

impl<T> Default for Table<T> {
    fn default() -> Self {
        Table { pages: Vec::new() }
    }
}

impl<T: Copy + Default> Table<T> {
    /// The entry for `var`, which is the default until it is set.
    #[inline]
    pub fn get(&self, var: Var) -> T {
        let index = var.as_u32() as usize;
        match self.pages.get(index / PAGE) {
            Some(Some(page)) => page[index % PAGE],
            _ => T::default(),
        }
    }

    /// That entry, to be set.
    #[inline]
    pub fn at(&mut self, var: Var) -> &mut T {
        let index = var.as_u32() as usize;
        if index / PAGE >= self.pages.len() {
            self.pages.resize_with(index / PAGE + 1, || None);
        }
        &mut self.pages[index / PAGE].get_or_insert_with(|| Box::new([T::default(); PAGE]))[index % PAGE]
    }
}
