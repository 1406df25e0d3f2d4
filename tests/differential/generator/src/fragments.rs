//! Parts of a program that reach the `match` through a `macro_rules!`.

use fastrand::Rng;

#[derive(Default)]
pub struct Fragments {
    /// Whether any are forwarded.
    pub is_on: bool,
    parameters: Vec<String>,
    arguments: Vec<String>,
}

impl Fragments {
    /// A metavariable of the kind `specifier` that stands for `text`.
    pub fn forward(&mut self, specifier: &str, text: &str) -> String {
        let name = format!("$f{}", self.parameters.len());
        self.parameters.push(format!("{name}:{specifier}"));
        self.arguments.push(text.to_owned());
        name
    }

    /// Either that, or `text` itself.
    pub fn maybe(&mut self, specifier: &str, text: &str, rng: &mut Rng) -> String {
        if self.is_on && rng.bool() { self.forward(specifier, text) } else { text.to_owned() }
    }

    /// The definition of a macro that expands to `expression`, and its invocation.
    pub fn wrap(&self, expression: &str) -> [String; 2] {
        if !self.is_on {
            return [String::new(), expression.to_owned()];
        }
        let (parameters, arguments) = (self.parameters.join(", "), self.arguments.join(", "));
        [
            format!("macro_rules! forward {{ ({parameters}) => {{ {expression} }} }}"),
            format!("forward!({arguments})"),
        ]
    }
}
