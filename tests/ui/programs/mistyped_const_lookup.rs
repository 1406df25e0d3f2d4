const PORTS: fks::Map<&str, u16> = fks::fks_map! { "https" => 443 };
const PORT: u16 = match PORTS.get_const("htps") {
    Some(port) => *port,
    None => panic!("no such scheme"),
};

fn main() {}
