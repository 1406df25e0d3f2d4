extern crate differential;

fn main() {
    differential::write_programs(2015);
}
