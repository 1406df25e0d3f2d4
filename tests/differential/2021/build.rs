fn main() {
    test_differential::write_programs(2021);
}
