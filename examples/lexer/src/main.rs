//! Splits a query into tokens: `cargo run -p example-lexer -- 'select name from users where id <= 7'`.

#[derive(Debug, PartialEq, fks::Names)]
#[fks(rename_all = "UPPERCASE", ignore_ascii_case, display)]
enum Keyword {
    Select,
    From,
    Where,
    And,
    Or,
    #[fks(alias = "top")]
    Limit,
}

#[derive(Debug, PartialEq, fks::Names)]
#[fks(display)]
enum Symbol {
    #[fks(rename = ",")]
    Comma,
    #[fks(rename = "*")]
    Star,
    #[fks(rename = "=")]
    Equal,
    #[fks(rename = "<>", alias = "!=")]
    NotEqual,
    #[fks(rename = "<")]
    Less,
    #[fks(rename = "<=")]
    AtMost,
}

#[derive(Debug, PartialEq)]
enum Token<'a> {
    Keyword(Keyword),
    Symbol(Symbol),
    Number(u64),
    Name(&'a str),
}

/// The token that `text` starts with, and its length.
fn first_token(text: &str) -> Option<(Token<'_>, usize)> {
    let end = text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len());
    let token = match &text[..end] {
        // The longest symbol wins.
        "" => {
            return [2, 1]
                .into_iter()
                .find_map(|end| Some((Token::Symbol(text.get(..end)?.parse().ok()?), end)));
        }
        word if word.starts_with(|c: char| c.is_ascii_digit()) => Token::Number(word.parse().ok()?),
        word => Keyword::from_name(word).map_or(Token::Name(word), Token::Keyword),
    };
    Some((token, end))
}

fn tokens(query: &str) -> Result<Vec<Token<'_>>, String> {
    let (mut tokens, mut rest) = (Vec::new(), query.trim_start());
    while !rest.is_empty() {
        let (token, end) = first_token(rest).ok_or_else(|| format!("no token starts {rest:?}"))?;
        tokens.push(token);
        rest = rest[end..].trim_start();
    }
    Ok(tokens)
}

fn main() -> Result<(), String> {
    for token in tokens(&std::env::args().skip(1).collect::<Vec<_>>().join(" "))? {
        match token {
            Token::Keyword(keyword) => println!("keyword {keyword}"),
            Token::Symbol(symbol) => println!("symbol  {symbol}"),
            Token::Number(number) => println!("number  {number}"),
            Token::Name(name) => println!("name    {name}"),
        }
    }
    Ok(())
}

#[test]
fn a_query_becomes_tokens() {
    let expected = [
        Token::Keyword(Keyword::Where),
        Token::Name("selected"),
        Token::Symbol(Symbol::AtMost),
        Token::Number(7),
        Token::Keyword(Keyword::Limit),
        Token::Symbol(Symbol::NotEqual),
    ];
    assert_eq!(tokens("where selected<=7 TOP !=").unwrap(), expected);
    assert_eq!(tokens("a ? b"), Err("no token starts \"? b\"".to_owned()));
}
