//! Results that are kept in memory, each under the typed inputs that decide it.

use std::any::{Any, TypeId};
use std::collections::HashMap;
use std::hash::Hash;
use std::sync::{Arc, Mutex};

use super::lock;

/// All that one kind of result depends on.
pub(crate) trait CacheKey: Hash + Eq + Send + 'static {
    type Value: Send + Sync + 'static;
    /// The results of this kind are dropped at this many.
    const MOST: usize = 4_000;
}

/// A map for each kind of key. The wings above name the kinds.
#[derive(Default)]
pub(super) struct Caches(Mutex<HashMap<TypeId, Box<dyn Any + Send>>>);

impl Caches {
    pub(super) fn get<K: CacheKey>(&self, key: &K) -> Option<Arc<K::Value>> {
        self.with(|map: &mut HashMap<K, _>| map.get(key).cloned()).flatten()
    }

    /// Gives the value that is kept, which is another thread's if that one came first.
    pub(super) fn insert<K: CacheKey>(&self, key: K, value: K::Value) -> Arc<K::Value> {
        let value = Arc::new(value);
        let kept = self.with(|map| {
            if map.len() >= K::MOST {
                map.clear();
            }
            map.entry(key).or_insert(value.clone()).clone()
        });
        kept.unwrap_or(value)
    }

    fn with<K: CacheKey, T>(
        &self,
        work: impl FnOnce(&mut HashMap<K, Arc<K::Value>>) -> T,
    ) -> Option<T> {
        let mut all = lock(&self.0);
        let new = || Box::new(HashMap::<K, Arc<K::Value>>::new()) as _;
        all.entry(TypeId::of::<K>()).or_insert_with(new).downcast_mut().map(work)
    }
}
