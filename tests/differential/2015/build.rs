extern crate test_differential;

fn main() {
    test_differential::write_programs(2015);
}
