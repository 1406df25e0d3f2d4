//! The mean reads that analysis predicts at load α, were the hash function truly random.

/// Predicted reads, where there is a closed form.
#[derive(Clone, Copy, Default)]
pub struct Theory {
    pub hit: Option<f64>,
    pub miss: Option<f64>,
}

impl Theory {
    fn new(hit: f64, miss: f64) -> Self {
        Self { hit: Some(hit), miss: Some(miss) }
    }

    /// The same number of reads for every query.
    pub fn constant(reads: u32) -> Self {
        Self::new(reads.into(), reads.into())
    }

    /// A miss reads the whole chain, or the head of an empty one.
    pub fn chaining(load: f64) -> Self {
        Self::new(1.0 + load / 2.0, load + (-load).exp())
    }

    /// A miss reads two chains, and the share of chains that are not empty is tanh α.
    pub fn two_choice(load: f64) -> Self {
        Self { hit: None, miss: Some(2.0 * (load + 1.0 - load.tanh())) }
    }

    pub fn linear(load: f64) -> Self {
        let free = 1.0 - load;
        Self::new((1.0 + 1.0 / free) / 2.0, (1.0 + 1.0 / (free * free)) / 2.0)
    }

    /// The model of secondary clustering: keys with one home share a random sequence.
    pub fn quadratic(load: f64) -> Self {
        let free = 1.0 - load;
        Self::new(1.0 - free.ln() - load / 2.0, 1.0 / free - load - free.ln())
    }

    pub fn double(load: f64) -> Self {
        let free = 1.0 - load;
        Self::new((1.0 / free).ln() / load, 1.0 / free)
    }

    /// A hit reads one slot or both.
    pub fn cuckoo(_load: f64) -> Self {
        Self { hit: None, miss: Some(2.0) }
    }

    /// A miss stops at the header of an empty bucket.
    pub fn dynamic_perfect(load: f64) -> Self {
        Self::new(2.0, 2.0 - (-load).exp())
    }
}

/// Whether `measured` is more than 10% from `predicted`.
pub fn strays(measured: f64, predicted: f64) -> bool {
    (measured / predicted - 1.0).abs() > 0.1
}
