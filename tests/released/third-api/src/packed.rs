use fks::packed::{Builder, ToPackedKey};
use fks::{PackedMap, PackedSet};

#[test]
fn tuples_and_ranges_at_run_time() -> Result<(), Box<dyn std::error::Error>> {
    fn pack<K: ToPackedKey>(key: K) -> Result<Vec<u8>, fks::packed::BuildError> {
        Builder::new().map([(key, 7u8)])
    }
    let bytes = pack((80u16, "tcp"))?;
    let ports = PackedMap::<(u16, &str), u8>::from_bytes(&bytes)?;
    assert_eq!([ports.get_or(&(80, "tcp"), 0), ports.get_or(&(80, "udp"), 0)], [7, 0]);

    let bytes = Builder::new().set(-20_000..20_000)?;
    let span = PackedSet::<i32>::from_bytes(&bytes)?;
    assert!(bytes.len() < 4096 && span.iter().eq(-20_000..20_000) && !span.contains(&20_000));
    Ok(())
}

#[test]
fn files_in_format_version_2_open_whole() -> Result<(), fks::packed::OpenError> {
    let files: [&[u8]; 3] = [
        include_bytes!("generated/tables.KINDS.fks"),
        include_bytes!("generated/tables.ASSIGNED.fks"),
        include_bytes!("generated/devices.fks"),
    ];
    let kinds = PackedMap::<char, u8>::from_bytes(files[0])?;
    assert!(kinds.iter().eq(crate::checked_in::KINDS.iter().map(|(key, kind)| (key, kind as u8))));
    assert!(PackedSet::<u32>::from_bytes(files[1])?.iter().eq(kinds.keys().map(u32::from)));

    let devices = PackedMap::<(u16, u16), &str>::from_bytes(files[2])?;
    assert!(crate::checked_in::DEVICES.entries().all(|(key, name)| devices.get(key) == Some(name)));
    assert_eq!((devices.iter().count(), devices.get(&(0xb2, 0xa1))), (3, None));
    Ok(())
}
