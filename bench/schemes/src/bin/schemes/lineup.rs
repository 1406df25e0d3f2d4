//! Which schemes are measured, at which loads and with which families.

use schemes::dynamic::{
    Chaining, Cuckoo, Double, Dynamic, DynamicPerfect, Iceberg, Linear, OpenAddressing, Plan,
    Quadratic, TwoChoice,
};
use schemes::family::{
    Affine, Division, DotProduct, Family, Multiplication, Tabulation, Universal,
};
use schemes::fixed::{DirectAddress, Error, OneLevel, SortedArray};
use schemes::{Dictionary, Entry};

use crate::measure::measure;
use crate::report::Row;
use crate::squares::{self, WIDTHS};
use crate::theory::Theory;
use crate::workload::Workload;

/// Chaining's load. At 1, its table has about as many chains as there are keys.
pub const CHAINING_LOAD: f64 = 1.0;

/// Rows in the making, for one workload.
pub struct Lineup<'a> {
    workload: &'a Workload,
    pub rows: Vec<Row>,
}

impl<'a> Lineup<'a> {
    pub fn new(workload: &'a Workload) -> Self {
        Self { workload, rows: Vec::new() }
    }

    fn fixed<D: Dictionary>(
        &mut self,
        scheme: &str,
        hash: &'static str,
        reads: u32,
        build: impl Fn(&[Entry], u64) -> Result<D, Error>,
    ) {
        let build = |entries: &[Entry], seed| build(entries, seed).expect("the workload suits it");
        let figures = measure(self.workload, build);
        self.rows.push(Row {
            scheme: scheme.into(),
            hash,
            theory: Theory::constant(reads),
            figures,
        });
    }

    fn dynamic<D: Dynamic, F: Family>(
        &mut self,
        scheme: &str,
        load: f64,
        theory: fn(f64) -> Theory,
    ) {
        let figures = measure(self.workload, |entries, seed| {
            D::filled(Plan::new(entries.len(), load, seed), entries.iter().copied())
        });
        let scheme = format!("{scheme}, α = {load}");
        self.rows.push(Row { scheme, hash: F::NAME, theory: theory(load), figures });
    }

    /// The two schemes that need few keys or small ones.
    pub fn small(&mut self) {
        self.fixed("direct address", "", 1, |entries, _| DirectAddress::build(entries));
        self.fixed("one level, n² slots", <Affine>::NAME, 1, OneLevel::<Affine>::build);
    }

    pub fn sorted(&mut self) {
        let reads = self.workload.len.ilog2() + 1;
        self.fixed("sorted array", "", reads, |entries, _| SortedArray::build(entries));
    }

    /// FKS as a macro builds it by default.
    pub fn default_fks(&mut self) {
        self.fks(1, fks_core::Family::Fast);
    }

    pub fn all_fks(&mut self) {
        for c in WIDTHS {
            self.fks(c, fks_core::Family::Fast);
        }
        self.fks(1, fks_core::Family::Universal);
    }

    fn fks(&mut self, c: u32, family: fks_core::Family) {
        self.fixed(&format!("FKS, c = {c}"), squares::family_name(family), 2, |entries, seed| {
            Ok(squares::build(entries, seed, c, family))
        });
    }

    pub fn chaining<F: Family>(&mut self) {
        self.dynamic::<Chaining<F>, F>("chaining", CHAINING_LOAD, Theory::chaining);
    }

    /// The schemes that can live with a fixed function.
    fn any_family<F: Family>(&mut self) {
        self.chaining::<F>();
        self.dynamic::<TwoChoice<F>, F>("two-choice", CHAINING_LOAD, Theory::two_choice);
        for load in [0.5, 0.9] {
            self.dynamic::<OpenAddressing<Linear<F>>, F>("linear", load, Theory::linear);
            self.dynamic::<OpenAddressing<Quadratic<F>>, F>("quadratic", load, Theory::quadratic);
            self.dynamic::<OpenAddressing<Double<F>>, F>("double", load, Theory::double);
        }
        self.dynamic::<Iceberg<F>, F>("iceberg", 0.9, |_| Theory::default());
    }

    fn universal_family<F: Universal>(&mut self) {
        self.any_family::<F>();
        self.dynamic::<Cuckoo<F>, F>("cuckoo", 0.45, Theory::cuckoo);
        self.dynamic::<DynamicPerfect<F>, F>("dynamic perfect", 1.0, Theory::dynamic_perfect);
    }

    /// Every dynamic scheme with every family that it can use.
    pub fn all_dynamic(&mut self) {
        self.universal_family::<Tabulation>();
        self.universal_family::<Affine>();
        self.universal_family::<DotProduct>();
        self.any_family::<Multiplication>();
        self.any_family::<Division>();
    }
}
