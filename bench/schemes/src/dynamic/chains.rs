//! Linked lists in one array, shared by the schemes that chain.
//!
//! Node i is the head of chain i, so reaching a chain's first entry costs no extra read.

use std::iter::successors;

use crate::{Entry, Meter, Space};

#[derive(Clone, Copy, Debug)]
struct Node {
    entry: Entry,
    next: Option<u32>,
}

#[derive(Debug)]
pub(super) struct Chains {
    nodes: Vec<Option<Node>>,
    /// Vacant nodes beyond the heads.
    free: Vec<usize>,
    len: usize,
}

impl Chains {
    pub(super) fn new(chains: usize) -> Self {
        Self { nodes: vec![None; chains], free: Vec::new(), len: 0 }
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    pub(super) fn space(&self) -> Space {
        Space::of(&self.nodes)
    }

    pub(super) fn entries(&self) -> impl Iterator<Item = Entry> {
        self.nodes.iter().flatten().map(|node| node.entry)
    }

    pub(super) fn find(&self, chain: usize, key: u64, meter: &mut impl Meter) -> Option<u64> {
        let mut node = meter.read(self.nodes[chain])?;
        while node.entry.key != key {
            node = meter.read(self.nodes[node.next? as usize])?;
        }
        Some(node.entry.value)
    }

    /// The positions of a chain's nodes.
    pub(super) fn walk(&self, chain: usize) -> impl Iterator<Item = usize> {
        let head = self.nodes[chain].map(|_| chain);
        successors(head, |&at| Some(self.nodes[at]?.next? as usize))
    }

    fn position(&self, chain: usize, key: u64) -> Option<usize> {
        self.walk(chain).find(|&at| self.nodes[at].is_some_and(|node| node.entry.key == key))
    }

    /// Changes the value of `key` if the chain has it, and returns the old one.
    pub(super) fn update(&mut self, chain: usize, key: u64, value: u64) -> Option<u64> {
        let at = self.position(chain, key)?;
        Some(std::mem::replace(&mut self.nodes[at].as_mut()?.entry.value, value))
    }

    /// Puts a new key at the front of a chain.
    pub(super) fn push(&mut self, chain: usize, entry: Entry) {
        let next = self.nodes[chain].map(|head| {
            let at = self.free.pop().unwrap_or_else(|| {
                self.nodes.push(None);
                self.nodes.len() - 1
            });
            self.nodes[at] = Some(head);
            u32::try_from(at).expect("fewer than 2^32 nodes")
        });
        self.nodes[chain] = Some(Node { entry, next });
        self.len += 1;
    }

    pub(super) fn remove(&mut self, chain: usize, key: u64) -> Option<u64> {
        // Moving the head's entry over the doomed one leaves only the head to unlink.
        let at = self.position(chain, key)?;
        let head = self.nodes[chain]?;
        let removed = std::mem::replace(&mut self.nodes[at].as_mut()?.entry, head.entry);
        self.nodes[chain] = head.next.and_then(|second| {
            self.free.push(second as usize);
            self.nodes[second as usize].take()
        });
        self.len -= 1;
        Some(removed.value)
    }
}
