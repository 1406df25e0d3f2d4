// Included twice: beside the checked-in tables of fks.toml, and beside newly built ones.

#[test]
fn indexes() {
    let euro = Money { code: Code::Eur, number: 978, name: "Euro" };
    assert_eq!((MONEY[&Code::Eur], BY_NUMBER[&978], BY_CODE["xeu"]), (euro, euro, euro));
    let found: [Option<&'static Money>; 2] = [BY_NUMBER.get(&756), BY_NUMBER.get(&757)];
    assert_eq!(found, [MONEY.get(&Code::Chf), None]);
    assert_eq!(
        [BY_NUMBER.get_or(&947, euro).name, BY_NUMBER.get_or(&1, euro).name],
        ["WIR euro", "Euro"]
    );
    const SIZE: (usize, bool) = (BY_CODE.len(), BY_CODE.is_empty());
    assert_eq!(SIZE, (4, false));
    assert!(BY_CODE.contains_key("chf") && !BY_CODE.contains_key("usd"));
    assert!(BY_NUMBER.keys().eq(&[978, 756, 947]));
    let entries = BY_NUMBER.entries();
    assert_eq!((entries.len(), entries.clone().next_back().unwrap().0), (3, &947));
    assert!(format!("{BY_NUMBER:?}").starts_with("{978: Money {"));
    assert_eq!([CODE_OF.get(&0x756), CODE_OF.get(&756)], [Some(&"CHF"), None]);
    assert!(CODES.contains("XEU") && CODES.len() == 4);
}

#[test]
fn collected_rows() {
    let mut swiss: fks::index::Rows<_, _> = BY_LAND.get("CH").unwrap();
    assert_eq!((swiss.len(), swiss.is_empty(), swiss.get(2)), (2, false, None));
    assert!(swiss.iter().map(|money| money.number).eq([756, 947]));
    assert!((&swiss).into_iter().eq(swiss.clone()) && swiss != BY_LAND.get("LI").unwrap());
    assert_eq!(swiss.next_back(), MONEY.get(&Code::Che));
    assert_eq!(format!("{swiss:?}"), format!("[{:?}]", MONEY[&Code::Chf]));
    assert_eq!(BY_LAND.entries().map(|(_, rows)| rows.len()).sum::<usize>(), 5);
    assert!(BY_LAND.get("US").is_none());
}

#[test]
fn packed_indexes() {
    let euro: PackedMoney = PACKED_MONEY.get(&PackedCode::Eur).unwrap();
    assert!(euro.also == Some("XEU") && euro.lands.iter().eq(["DE", "FR"]));
    assert_eq!(
        [PACKED_BY_NUMBER.get(&(978, "EUR")), PACKED_BY_NUMBER.get(&(978, "CHF"))],
        [Some(euro), None]
    );
    assert_eq!(PACKED_BY_NUMBER.get_or(&(756, "CHF"), euro).name, "Swiss franc");
    assert_eq!(PACKED_BY_NUMBER.get_or(&(0, ""), euro), euro);
    assert!(PACKED_BY_NUMBER.entries().map(|(key, _)| key).eq(PACKED_BY_NUMBER.keys()));
    assert!(
        PACKED_BY_LAND.get("CH").unwrap().map(|money| money.name).eq(["Swiss franc", "WIR euro"])
    );
    assert!(PACKED_BY_LAND.contains_key("LI") && !PACKED_BY_LAND.contains_key("US"));
    assert_eq!((PACKED_BY_LAND.len(), PACKED_BY_LAND.is_empty()), (4, false));
    assert!(format!("{PACKED_BY_LAND:?}").contains("\"FR\": [PackedMoney {"));
}

#[test]
fn enums_by_name() {
    assert_eq!(LANDS["LI"], Land { money: Code::Chf });
    assert_eq!([LAND_OF.get(&Code::Eur), LAND_OF.get(&Code::Che)], [Some(&"DE"), None]);
    assert_eq!(Code::ALL, [Code::Eur, Code::Chf, Code::Che]);
    assert_eq!(("CHF".parse(), Code::from_name("chf")), (Ok(Code::Chf), None));
    assert_eq!((PackedCode::Che.name(), Kind::Digit.to_string().as_str()), ("CHE", "Digit"));
}

#[test]
fn ranges() {
    let kind = |c| match c {
        '0'..='9' | '\u{1d7ce}'..='\u{1d7ff}' => Some(Kind::Digit),
        'A'..='Z' | '\u{391}'..='\u{3a1}' => Some(Kind::Letter),
        '\u{4e00}'..='\u{9fff}' => Some(Kind::Ideograph),
        _ => None,
    };
    let all = || '\0'..='\u{20000}';
    assert!(
        all()
            .all(|c| KINDS.get(&c) == kind(c) && ASSIGNED.contains(&c.into()) == kind(c).is_some())
    );
    assert!(KINDS.iter().eq(all().filter_map(|c| Some((c, kind(c)?)))));
    assert_eq!(
        [KINDS.get_or(&'7', Kind::Letter), KINDS.get_or(&'a', Kind::Letter)],
        [Kind::Digit, Kind::Letter]
    );
}

#[test]
fn formats_and_options() {
    assert_eq!([FRENCH["menu.open"], FRENCH["menu.quit"]], ["Ouvrir", "Quitter l'éditeur"]);
    assert_eq!(
        (DEVICES[&(0xa1, 0xb3)], DEVICES.len(), MENU["menu.recent.clear"]),
        ("Hammer", 3, "Clear")
    );
    for zone in include_str!("../data/zones.txt").lines() {
        assert!(ZONES.contains(zone) && ZONES.contains_const(zone));
        for at in 0..zone.len() {
            let mut other = zone.to_string();
            other.replace_range(at..=at, "?");
            assert!(!ZONES.contains(other.as_str()) && !ZONES.contains(&zone[..at]));
        }
    }
}
