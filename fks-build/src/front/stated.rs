//! The calls of a build script's setters. Only `write` checks them, so that setters need return no `Result`.

use std::path::Path;

use crate::diagnostic::{Error, gather};
use crate::options::set::{OptionSpec, Options};
use crate::options::value::{OptionValue, Takes};

#[derive(Clone, Debug, Default)]
pub(super) struct StatedOptions {
    calls: Vec<SetterCall>,
    overridden: Vec<&'static str>,
}

#[derive(Clone, Debug)]
struct SetterCall {
    name: &'static str,
    value: OptionValue,
}

impl StatedOptions {
    /// Unless the option `adds`, this takes the place of an earlier call.
    pub fn state(&mut self, name: &'static str, value: OptionValue, adds: bool) {
        if let Some(index) = self.calls.iter().position(|earlier| !adds && earlier.name == name) {
            let earlier = self.calls.remove(index);
            // Nobody expects two seeds to add up, but two keys or two markers of comments might.
            let could_add =
                |spec: &&OptionSpec| matches!(spec.takes, Takes::Texts(_) | Takes::Marker);
            let spec =
                OptionSpec::named(name).ok().filter(could_add).filter(|_| earlier.value != value);
            self.overridden.extend(spec.map(|spec| spec.name));
        }
        self.calls.push(SetterCall { name, value });
    }

    /// The options of the table that is read from `path`.
    pub fn options(&self, path: &Path) -> Result<Options, Error> {
        let mut options = Options { overridden: self.overridden.clone(), ..Options::default() };
        gather(self.calls.iter().map(|SetterCall { name, value }| {
            Ok(options.set(name, value.clone()).map_err(|error| error.in_file(path.display()))?)
        }))?;
        Ok(options)
    }
}
