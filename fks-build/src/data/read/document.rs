//! Finds the rows in a TOML or JSON document: the entries of a table, or the items of a list.

use super::collect::{Collected, Collector};
use super::node::{Node, Shape};
use super::select::{Found, Pick, Request, Row};
use crate::data::error::{Fault, Problem, choose_from, listing, quoted};
use crate::data::options::Column;

pub(super) fn read(root: &Node, mut request: Request) -> Result<Collected, Fault> {
    let node = match &request.options.at {
        Some(path) if !path.is_empty() => root.find(path)?.ok_or_else(|| nothing_at(root, path))?,
        _ => root,
    };
    match &node.shape {
        Shape::Table(entries) => {
            let flat =
                entries.is_empty() || entries.iter().any(|[_, value]| record(value).is_none());
            let options = request.options;
            let typed = request.value_type.is_some() && (flat || request.values.is_empty());
            if options.values.is_empty() && (typed || (flat && options.key.is_none())) {
                request.values = vec![Column::from(2)];
                request.whole_value = true;
            }
            let rows = entries.iter().map(|pair| Row {
                at: pair[0].at,
                cells: pair,
                record: record(&pair[1]),
            });
            check_depth(&request, entries)?;
            collect(request, rows)
        }
        Shape::List(items) => {
            items.first().map_or(Ok(()), |first| check_key(&request, first))?;
            collect(request, items.iter().map(item_row))
        }
        _ => Err(Fault::new(
            node.at,
            format!("expected a table or a list of entries, found {}", node.kind()),
            "set `at` to the path of the table",
        )),
    }
}

/// JSON Lines, where each line is an item of one list.
#[cfg(feature = "json")]
pub(super) fn read_lines(
    text: &str,
    request: Request,
    progress: super::Progress,
) -> Result<Collected, Fault> {
    let comment = request.options.comment.as_deref().filter(|comment| !comment.is_empty());
    let lines = text
        .split_inclusive(['\n', '\r'])
        .scan(0, |next, line| Some((std::mem::replace(next, *next + line.len()), line)));
    let mut items = lines
        .filter(|(_, line)| !line.trim().is_empty())
        .filter(|(_, line)| !comment.is_some_and(|comment| line.trim_start().starts_with(comment)))
        .map(|(at, line)| super::json::parse(line.trim_end(), at))
        .peekable();
    match items.peek() {
        Some(Ok(first)) => check_key(&request, first)?,
        Some(Err(_)) if super::json::parse(text, 0).is_ok() => {
            let message = "the file is one JSON value over several lines, not one on each";
            return Err(Fault::new(0, message, "set `format` to json"));
        }
        _ => {}
    }
    let first = items.peek().and_then(|item| item.as_ref().ok());
    let mut collector = collector(request, first.map(item_row).into_iter())?;
    for (index, item) in items.enumerate() {
        match item {
            _ if !collector.wants_more() => break,
            Ok(item) => {
                if index % 16_384 == 0 {
                    progress(item.at, text.len());
                }
                collector.row(&item_row(&item));
            }
            Err(fault) => collector.fault(fault),
        }
    }
    Ok(collector.finish())
}

/// A collector whose values are slices where no type is stated and one of `rows` has a list.
fn collector<'a>(
    request: Request,
    rows: impl Iterator<Item = Row<'a>> + Clone,
) -> Result<Collector, Fault> {
    let pick = |column| Pick::new("field", column).map_err(Problem::nowhere);
    let key = pick(&request.key)?;
    let mut values = request.values.iter().map(pick).collect::<Result<Vec<_>, _>>()?;
    for pick in values.iter_mut().filter(|_| request.value_type.is_none()) {
        pick.finds_lists = rows.clone().any(|row| {
            matches!(pick.find(&row), Ok(Found::One(Node { shape: Shape::List(_), .. })))
        });
    }
    Collector::new(request, key, values)
}

fn collect<'a>(
    request: Request,
    rows: impl Iterator<Item = Row<'a>> + Clone,
) -> Result<Collected, Fault> {
    let mut collector = collector(request, rows.clone())?;
    for row in rows {
        if !collector.wants_more() {
            break;
        }
        collector.row(&row);
    }
    Ok(collector.finish())
}

fn record<'a>(node: &'a Node<'a>) -> Option<&'a Node<'a>> {
    matches!(node.shape, Shape::Table(_)).then_some(node)
}

fn item_row<'a>(item: &'a Node<'a>) -> Row<'a> {
    let cells = match &item.shape {
        Shape::List(cells) => cells,
        Shape::Table(_) => &[][..],
        _ => std::slice::from_ref(item),
    };
    Row { at: item.at, cells, record: record(item) }
}

/// The fields of a record have no order to rely on, so in a list of records the key needs a name.
fn check_key(request: &Request, first: &Node) -> Result<(), Fault> {
    if record(first).is_none() || request.key.name.is_some() {
        return Ok(());
    }
    let help = format!("set `key`; {}", listing("fields", &first.names()));
    Err(Fault::new(first.at, "a list of records needs the name of its key field", help))
}

/// Catches a key that no entry has, but the records of a list one level down do: `at` is missing.
fn check_depth(request: &Request, entries: &[[Node; 2]]) -> Result<(), Fault> {
    let Some(key) = request.key.only_name() else { return Ok(()) };
    let has_key = |node: &Node| record(node).is_some() && !matches!(node.find(key), Ok(None));
    if entries.iter().any(|[_, value]| has_key(value)) {
        return Ok(());
    }
    let lists_it = |[_, value]: &&[Node; 2]| matches!(&value.shape, Shape::List(items) if items.first().is_some_and(has_key));
    let Some([name, _]) = entries.iter().find(lists_it) else { return Ok(()) };
    let above = request.options.at.as_deref().filter(|path| !path.is_empty());
    let path = above.into_iter().chain(name.text()).collect::<Vec<_>>().join(".");
    let message = format!("the records with a field {} are one level down", quoted(key));
    Err(Fault::new(name.at, message, format!("set `at` to {}", quoted(&path))))
}

fn nothing_at(root: &Node, path: &str) -> Fault {
    let deepest = path
        .rmatch_indices('.')
        .find_map(|(dot, _)| Some((root.find(&path[..dot]).ok()??, &path[dot + 1..])));
    let (parent, missing) = deepest.unwrap_or((root, path));
    let help = format!("check `at`: {}", choose_from(missing, "names there", &parent.names()));
    Fault::new(parent.at, format!("there is nothing at {}", quoted(path)), help)
}
