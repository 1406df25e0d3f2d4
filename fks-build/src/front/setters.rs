//! The calls of a build script's setters. Only `write` checks them, so that setters need return no `Result`.

use std::path::Path;

use crate::diagnostic::{Error, gather};
use crate::options::set::{OptionSpec, Options};
use crate::options::value::{OptionKind, OptionValue};

#[derive(Clone, Debug, Default)]
pub(super) struct SetterCalls {
    calls: Vec<SetterCall>,
    overridden: Vec<&'static str>,
}

#[derive(Clone, Debug)]
struct SetterCall {
    name: &'static str,
    value: OptionValue,
}

impl SetterCalls {
    /// Records a call. It replaces an earlier call of the same setter, unless the option `adds` up.
    pub fn record(&mut self, name: &'static str, value: OptionValue, adds: bool) {
        if let Some(index) = self.calls.iter().position(|earlier| !adds && earlier.name == name) {
            let earlier = self.calls.remove(index);
            // Nobody expects two seeds to add up. But a user who sets two keys or two comment markers
            // may expect both to apply, so that gets a warning.
            let could_add = |spec: &&OptionSpec| {
                matches!(spec.takes, OptionKind::Texts(_) | OptionKind::Marker)
            };
            let spec =
                OptionSpec::named(name).ok().filter(could_add).filter(|_| earlier.value != value);
            self.overridden.extend(spec.map(|spec| spec.name));
        }
        self.calls.push(SetterCall { name, value });
    }

    /// The options of the table that is read from `path`, or of its `index` with this name.
    pub fn options(&self, path: &Path, index: Option<&str>) -> Result<Options, Error> {
        let mut options = Options { overridden: self.overridden.clone(), ..Options::default() };
        gather(self.calls.iter().map(|SetterCall { name, value }| {
            Ok(options
                .set(name, value.clone())
                .map_err(|error| error.about_index(index).in_file(path.display()))?)
        }))?;
        Ok(options)
    }
}

/// Defines a setter for each option, on a type with a field `calls`.
macro_rules! define_setters {
    ($(
        $(#[$doc:meta])*
        $name:ident($($argument:tt)*) -> $field:ty $(| $adds:ident)? $(= $default:literal)?,
        $group:ident, $takes:expr, $help:literal, $parse:expr;
    )*) => {$(
        $crate::front::setters::define_setters!(@one $(#[$doc])* $name($($argument)*) $($adds)?);
    )*};
    (@one $(#[$doc:meta])* $name:ident($($argument:tt)*) $($adds:ident)?) => {
        $(#[$doc])*
        pub fn $name(mut self, $($argument)*) -> Self {
            let value = $crate::front::setters::define_setters!(@value $($argument)*);
            self.calls.record(stringify!($name), value, stringify!($($adds)?) == "adds");
            self
        }
    };
    (@value $argument:ident: bool) => {
        $crate::options::value::OptionValue::Bool($argument)
    };
    (@value $argument:ident: impl Into<String>) => {
        $crate::options::value::OptionValue::Text($argument.into())
    };
    (@value $argument:ident: impl Argument $($option:tt)*) => {
        $crate::front::argument::Resolve::resolve($argument)
    };
    (@value $argument:ident: $number:ty) => {
        $crate::options::value::OptionValue::Number($argument as u64)
    };
}
pub(super) use define_setters;
