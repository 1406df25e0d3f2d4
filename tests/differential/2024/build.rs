fn main() {
    differential::write_programs(2024);
}
