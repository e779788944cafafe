//! An append-only map whose hits take no lock and allocate nothing.

use std::hash::Hasher;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use smallvec::SmallVec;

/// Keys whose hashes agree for this many levels are not stored, which bounds every search.
const MAX_DEPTH: usize = 20;

/// The bytes that a group of caches may still take.
pub(crate) struct Budget {
    used: AtomicUsize,
    limit: usize,
}

impl Budget {
    pub fn new(limit: usize) -> Self {
        Self { used: AtomicUsize::new(0), limit }
    }

    pub fn charge(&self, bytes: usize) {
        self.used.fetch_add(bytes, Ordering::Relaxed);
    }

    pub fn is_spent(&self) -> bool {
        self.used.load(Ordering::Relaxed) > self.limit
    }
}

type Slot<V> = OnceLock<Box<Node<V>>>;

/// A hash trie under a root table. Nothing is moved or removed, so values can be borrowed freely.
pub(crate) struct Cache<V> {
    root: Box<[Slot<V>]>,
}

/// The order of the fields keeps all that a search reads together.
#[repr(C)]
struct Node<V> {
    children: [Slot<V>; 2],
    tag: u64,
    text: SmallVec<[u8; 16]>,
    value: V,
}

impl<V> Cache<V> {
    /// A cache with a root table of `2^bits` slots.
    pub fn new(bits: u32, budget: &Budget) -> Self {
        budget.charge(size_of::<Slot<V>>() << bits);
        Self { root: (0..1 << bits).map(|_| OnceLock::new()).collect() }
    }

    #[inline]
    pub fn get(&self, tag: u64, text: &str) -> Option<&V> {
        let (mut slot, mut path) = self.start(tag, text);
        loop {
            let node = slot.get()?;
            if node.tag == tag && *node.text == *text.as_bytes() {
                return Some(&node.value);
            }
            slot = &node.children[path & 1];
            path >>= 1;
        }
    }

    /// Stores a value that owns `heap` bytes, or gives it back when there is no room.
    /// If another thread stored the key first, its value is the result.
    pub fn insert(&self, tag: u64, text: &str, value: V, heap: usize, budget: &Budget) -> Result<&V, V> {
        if budget.is_spent() {
            return Err(value);
        }
        budget.charge(size_of::<Node<V>>() + text.len() + heap);
        let mut fresh =
            Box::new(Node { tag, text: text.as_bytes().into(), value, children: Default::default() });
        let (mut slot, mut path) = self.start(tag, text);
        for _ in 0..MAX_DEPTH {
            let mut offered = Some(fresh);
            let node = slot.get_or_init(|| offered.take().expect("an initialiser runs at most once"));
            match offered {
                Some(declined) if node.tag != tag || *node.text != *text.as_bytes() => fresh = declined,
                _ => return Ok(&node.value),
            }
            slot = &node.children[path & 1];
            path >>= 1;
        }
        Err(fresh.value)
    }

    #[inline]
    fn start(&self, tag: u64, text: &str) -> (&Slot<V>, usize) {
        let mut hasher = rustc_hash::FxHasher::default();
        hasher.write_u64(tag);
        hasher.write(text.as_bytes());
        let hash = hasher.finish() as usize;
        (&self.root[hash & (self.root.len() - 1)], hash >> self.root.len().trailing_zeros())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keeps_values_until_the_budget_is_spent() {
        let budget = Budget::new(100_000);
        let cache = Cache::new(2, &budget);
        let stored =
            (0..10_000).take_while(|n| cache.insert(0, &n.to_string(), *n, 0, &budget).is_ok()).count();
        assert!(budget.is_spent() && (100..10_000).contains(&stored));
        assert!((0..stored).all(|n| cache.get(0, &n.to_string()) == Some(&n)));
        assert_eq!(cache.get(1, "0"), None);
    }
}
