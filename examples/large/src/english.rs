//! Numbers in English, as a source of many keys.

pub const LARGEST: u32 = 300_000;

const SMALL: &str = "zero one two three four five six seven eight nine ten eleven twelve thirteen \
    fourteen fifteen sixteen seventeen eighteen nineteen";
const TENS: &str = "zero ten twenty thirty forty fifty sixty seventy eighty ninety";

/// The names of the numbers below a thousand.
pub struct Speller(Vec<String>);

impl Speller {
    pub fn new() -> Self {
        let tens: Vec<_> = TENS.split(' ').collect();
        let mut names: Vec<String> = SMALL.split(' ').map(String::from).collect();
        for number in 20..1000 {
            names.push(match (number / 100, number % 100, number % 10) {
                (0, rest, 0) => tens[rest / 10].to_owned(),
                (0, rest, ones) => format!("{}-{}", tens[rest / 10], names[ones]),
                (hundreds, 0, _) => format!("{} hundred", names[hundreds]),
                (hundreds, rest, _) => format!("{} hundred {}", names[hundreds], names[rest]),
            });
        }
        Self(names)
    }

    /// Appends the name of a number from 1 to 999,999.
    pub fn spell(&self, number: u32, out: &mut String) {
        let (thousands, rest) = (number as usize / 1000, number as usize % 1000);
        if thousands > 0 {
            out.push_str(&self.0[thousands]);
            out.push_str(if rest > 0 { " thousand " } else { " thousand" });
        }
        if rest > 0 {
            out.push_str(&self.0[rest]);
        }
    }
}
