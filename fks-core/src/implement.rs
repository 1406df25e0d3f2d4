//! The trait impls and methods of generated enums and structs.
//!
//! Generated source that users have checked in calls this macro, so every form of call must keep
//! working. What a form expands to may change. It is a `macro_rules!` so that a crate whose tables
//! are all generated needs no procedural macro.
//!
//! Variable names start with `__`, because a variable may not have the same name as a static that
//! is in scope, and the user's statics are.
//!
//! A variant may have any name, and `Self::X` means the variant `X` if there is one. So the code here
//! names an enum's other items only through a trait, as in `<Self as Named>::ALL`, or calls them as
//! methods.
//!
//! An enum with names, whether derived or generated, gets one call of `methods for` or of
//! `indexed methods for`, and then one call for each trait that its options ask for: `from_str`,
//! `display`, `as_ref`, `into_str` and `serde`. The option `ignore_ascii_case` is in the bytes of
//! its table.

/// Implements one trait, or one group of methods, for a generated type. The first words of the call
/// say which.
#[doc(hidden)]
#[macro_export]
macro_rules! __implement {
    // Only source from earlier releases has this form.
    (
        names for $enum:ident;
        variants: [$($variant:ident = $name:literal,)*];
        table: $table:expr;
        names: $names:literal;
        bounds: $bounds:literal;
        entries: [$($number:literal => $entry:ident,)*];
    ) => {
        // The names come from a data file, and may not be in the Unicode form that Clippy asks for.
        #[allow(clippy::unicode_not_nfc)]
        const _: () = {
            $crate::__implement! {
                methods for $enum;
                variants: [$($variant = $name,)*];
                unlisted: [];
                table: $table;
                entries: [$($entry,)*];
                // Such a table may not hold its long keys.
                names: [$($enum::$entry.name(),)*];
            }
        };
        $crate::__implement! { from_str for $enum }
    };

    // This defines private items, so the call must be inside `const _: () = { .. };`.
    (
        methods for $enum:ident;
        variants: [$($variant:ident = $name:literal,)*];
        unlisted: [$($unlisted:ident = $unlisted_name:literal,)*];
        table: $table:expr;
        entries: [$($first:ident, $($entry:ident,)*)?];
        $(names: [$($stored_name:expr,)*];)?
    ) => {
        // This is an array because the optimiser may compile a `match` on the number into jumps.
        const __BY_NUMBER: &[$enum] = &__ENTRIES;
        const __ENTRIES: [$enum; __COUNT] = [$($enum::$first {}, $($enum::$entry {}),*)?];
        const __COUNT: ::core::primitive::usize =
            <[&::core::primitive::str]>::len(&[$(::core::stringify!($first), $(::core::stringify!($entry)),*)?]);

        /// The variant with this number. The enum may not be `Copy`, so the `match` builds a new
        /// value of the same variant. It compiles to nothing.
        #[inline]
        const fn __numbered(__number: ::core::primitive::usize) -> ::core::option::Option<$enum> {
            if __number >= __BY_NUMBER.len() {
                return ::core::option::Option::None;
            }
            match __BY_NUMBER[__number] {
                $($enum::$variant {} => ::core::option::Option::Some($enum::$variant {}),)*
                $($enum::$unlisted { .. } => ::core::option::Option::None,)*
            }
        }

        /// The same for const evaluation, which would try the arms of a `match` one by one. This
        /// moves the variant out of a copy of the array.
        #[inline]
        const fn __numbered_const(__number: ::core::primitive::usize) -> ::core::option::Option<$enum> {
            $(if __number < __BY_NUMBER.len() {
                let mut __entries = __ENTRIES;
                let __variant = ::core::mem::replace(&mut __entries[__number], $enum::$first {});
                // Const evaluation cannot run a destructor.
                let __kept = ::core::mem::ManuallyDrop::new(__entries);
                return ::core::option::Option::Some(__variant);
            })?
            ::core::option::Option::None
        }

        #[inline]
        const fn __name_of(__variant: &$enum) -> &'static ::core::primitive::str {
            match *__variant {
                $($enum::$variant {} => $name,)*
                $($enum::$unlisted { .. } => $unlisted_name,)*
            }
        }

        $crate::__implement! {
            shared methods for $enum;
            variants: [$($variant,)*];
            table: $table;
            names: [$($($stored_name,)*)?];
        }
    };

    // The same methods, for a large enum that is `Copy` and has no explicit discriminants. rustc
    // searches all the variants each time that code names one, so this names each only once.
    // `positions` has the position in `variants` for each of the table's numbers.
    (
        indexed methods for $enum:ident;
        variants: [$($variant:ident = $name:literal,)*];
        table: $table:expr;
        positions: [$($position:literal,)*];
    ) => {
        const __POSITIONS: &[::core::primitive::usize] = &[$($position),*];

        const __BY_NUMBER: &[$enum] = &{
            let __all = <$enum as $crate::Named>::ALL;
            let mut __variants = [__all[0]; __POSITIONS.len()];
            let mut __at = 0;
            while __at < __all.len() {
                __variants[__at] = __all[__POSITIONS[__at]];
                __at += 1;
            }
            __variants
        };

        #[inline]
        const fn __numbered(__number: ::core::primitive::usize) -> ::core::option::Option<$enum> {
            if __number >= __BY_NUMBER.len() {
                return ::core::option::Option::None;
            }
            ::core::option::Option::Some(__BY_NUMBER[__number])
        }

        #[inline]
        const fn __numbered_const(__number: ::core::primitive::usize) -> ::core::option::Option<$enum> {
            __numbered(__number)
        }

        // The names are one string, because an array of strings needs a relocation for each.
        const __JOINED: &::core::primitive::str = ::core::concat!($($name),*);
        const __BOUNDS: &[::core::primitive::u32] = &{
            let __names: &[&::core::primitive::str] = &[$($name),*];
            let mut __bounds = [0; __POSITIONS.len() + 1];
            let mut __at = 0;
            while __at < __names.len() {
                __bounds[__at + 1] = __bounds[__at] + __names[__at].len() as ::core::primitive::u32;
                __at += 1;
            }
            __bounds
        };

        #[inline]
        const fn __name_of(__variant: &$enum) -> &'static ::core::primitive::str {
            let __at = *__variant as ::core::primitive::usize;
            let (__up_to_end, _) = __JOINED.split_at(__BOUNDS[__at + 1] as ::core::primitive::usize);
            __up_to_end.split_at(__BOUNDS[__at] as ::core::primitive::usize).1
        }

        $crate::__implement! { shared methods for $enum; variants: [$($variant,)*]; table: $table; names: []; }
    };

    // Only the two forms above call this one. They define the private functions that it uses.
    (
        shared methods for $enum:ident;
        variants: [$($variant:ident,)*];
        table: $table:expr;
        names: [$($stored_name:expr,)*];
    ) => {
        const __NAMES: &$crate::__private::NameTable =
            &$crate::__private::NameTable::new($table, &[$($stored_name),*]);

        impl $crate::Named for $enum {
            const ALL: &'static [Self] = &[$($enum::$variant {}),*];

            #[inline]
            fn name(&self) -> &'static ::core::primitive::str {
                __name_of(self)
            }

            #[inline]
            fn from_name_bytes(__name: &[::core::primitive::u8]) -> ::core::option::Option<Self> {
                __NAMES.find(__name, __numbered)
            }
        }

        impl $enum {
            /// Every variant that `from_name` can give, in the order of their declaration.
            pub const ALL: &'static [Self] = <Self as $crate::Named>::ALL;

            /// The variant that has this name.
            #[inline]
            #[must_use]
            pub fn from_name(__name: &::core::primitive::str) -> ::core::option::Option<Self> {
                <Self as $crate::Named>::from_name_bytes(__name.as_bytes())
            }

            /// `from_name` for const context. Generated source uses it to turn a data file's cells
            /// into variants.
            #[doc(hidden)]
            #[inline]
            pub const fn __named(__name: &::core::primitive::str) -> ::core::option::Option<Self> {
                __numbered_const(__NAMES.number_const(__name))
            }

            /// The name of this variant.
            #[inline]
            #[must_use]
            pub const fn name(&self) -> &'static ::core::primitive::str {
                __name_of(self)
            }
        }
    };

    // A `Result` with the variant that is called `$text`.
    (parse $text:ident, $enum:ident, $other:ident, $field:tt) => {
        ::core::result::Result::<$enum, ::core::convert::Infallible>::Ok(
            <$enum as $crate::Named>::from_name($text)
                .unwrap_or_else(|| $enum::$other { $field: ::core::convert::From::from($text) }),
        )
    };

    (parse $text:ident, $enum:ident) => {{
        // The error is made at compile time, so that a program keeps only the names that it shows.
        const __EXPECTED: &$crate::__private::ExpectedNames = &{
            let __all = <$enum as $crate::Named>::ALL;
            let mut __expected = $crate::__private::ExpectedNames::new(::core::stringify!($enum), __all.len());
            let mut __at = 0;
            while __at < __all.len() && __at < __expected.first.len() {
                let __variant = &__all[__at];
                __expected.first[__at] = __variant.name();
                __at += 1;
            }
            __expected
        };
        <$enum as $crate::Named>::from_name($text).ok_or(__EXPECTED.error())
    }};

    (from_str for $enum:ident, other: $other:ident { $field:tt }) => {
        impl ::core::str::FromStr for $enum {
            type Err = ::core::convert::Infallible;

            #[inline]
            fn from_str(__name: &::core::primitive::str) -> ::core::result::Result<Self, ::core::convert::Infallible> {
                $crate::__implement!(parse __name, $enum, $other, $field)
            }
        }
    };

    (from_str for $enum:ident) => {
        impl ::core::str::FromStr for $enum {
            type Err = $crate::UnknownName;

            #[inline]
            fn from_str(__name: &::core::primitive::str) -> ::core::result::Result<Self, $crate::UnknownName> {
                $crate::__implement!(parse __name, $enum)
            }
        }
    };

    // A skipped variant could not be read back, so it is an error to serialize one.
    (serde for $enum:ident $(, other: $other:ident { $field:tt })? $(; skip $skipped:ident)*) => {
        $crate::__with_serde! {
            impl $crate::__private::serde::Serialize for $enum {
                fn serialize<__FksSerializer: $crate::__private::serde::Serializer>(
                    &self,
                    __serializer: __FksSerializer,
                ) -> ::core::result::Result<__FksSerializer::Ok, __FksSerializer::Error> {
                    match self {
                        $($enum::$skipped { .. } => ::core::result::Result::Err(
                            $crate::__private::serde::ser::Error::custom(::core::concat!(
                                ::core::stringify!($enum), "::", ::core::stringify!($skipped),
                                " is marked `skip`, so it cannot be serialized",
                            )),
                        ),)*
                        _ => __serializer.serialize_str($crate::__implement!(text of self, $enum $(, $other, $field)?)),
                    }
                }
            }

            impl<'de> $crate::__private::serde::Deserialize<'de> for $enum {
                fn deserialize<__FksDeserializer: $crate::__private::serde::Deserializer<'de>>(
                    __deserializer: __FksDeserializer,
                ) -> ::core::result::Result<Self, __FksDeserializer::Error> {
                    __deserializer.deserialize_str($crate::__private::NameVisitor {
                        enum_name: ::core::stringify!($enum),
                        parse: |__name| $crate::__implement!(parse __name, $enum $(, $other, $field)?),
                    })
                }
            }
        }
    };

    (as_ref for $enum:ident $(, other: $other:ident { $field:tt })?) => {
        impl ::core::convert::AsRef<::core::primitive::str> for $enum {
            #[inline]
            fn as_ref(&self) -> &::core::primitive::str {
                $crate::__implement!(text of self, $enum $(, $other, $field)?)
            }
        }
    };

    (into_str for $enum:ident) => {
        impl ::core::convert::From<$enum> for &'static ::core::primitive::str {
            #[inline]
            fn from(__variant: $enum) -> Self {
                $crate::Named::name(&__variant)
            }
        }

        impl ::core::convert::From<&$enum> for &'static ::core::primitive::str {
            #[inline]
            fn from(__variant: &$enum) -> Self {
                __variant.name()
            }
        }
    };

    (text of $value:expr, $enum:ident $(, $other:ident, $field:tt)?) => {
        match $value {
            $($enum::$other { $field: __text } => ::core::convert::AsRef::<::core::primitive::str>::as_ref(__text),)?
            __named => __named.name(),
        }
    };

    (display for $enum:ident $(, other: $other:ident { $field:tt })?) => {
        impl ::core::fmt::Display for $enum {
            fn fmt(&self, __out: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                __out.pad($crate::__implement!(text of self, $enum $(, $other, $field)?))
            }
        }
    };

    (debug for $enum:ident { $($variant:ident,)* }) => {
        impl ::core::fmt::Debug for $enum {
            fn fmt(&self, __out: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                static __IDENTIFIERS: &[&::core::primitive::str] = &[$(::core::stringify!($variant)),*];
                __out.write_str(__IDENTIFIERS[*self as ::core::primitive::usize].trim_start_matches("r#"))
            }
        }
    };

    // The enum must be `Copy`. It is hashed as its discriminant, as it is by `#[derive(Key)]`.
    (key for $visibility:vis $enum:ident) => {
        const _: () = {
            impl $crate::Key for $enum {
                #[inline]
                fn feed<__FksSink: $crate::__private::Sink>(&self, __sink: &mut __FksSink) {
                    $crate::Key::feed(&(*self as ::core::primitive::i128), __sink);
                }

                #[inline]
                fn to_source(&self, __out: &mut $crate::__private::SourceWriter<'_>) {
                    $crate::__private::variant_to_source(::core::stringify!($enum), self, __out);
                }
            }

            #[doc(hidden)]
            impl $crate::__private::KeyEq<$enum> for $enum {
                #[inline]
                fn key_eq(&self, __other: &Self) -> ::core::primitive::bool {
                    self == __other
                }
            }

            impl $crate::Lookup<$enum> for $enum {
                #[inline]
                fn matches(&self, __query: &Self) -> ::core::primitive::bool {
                    self == __query
                }
            }

            $visibility struct __FksEncoder;

            impl __FksEncoder {
                $visibility const fn write(self, __key: &$enum, __out: &mut $crate::__private::constant::Encoding) {
                    let __discriminant = *__key as ::core::primitive::i128;
                    $crate::__encode!(&__discriminant, __out);
                }
            }

            #[doc(hidden)]
            impl $crate::__private::constant::ConstKey for $enum {
                type Encoder = __FksEncoder;
                type Splitter = $crate::__private::constant::Whole;
                const ENCODER: __FksEncoder = __FksEncoder;
                const SPLITTER: $crate::__private::constant::Whole = $crate::__private::constant::WHOLE;
            }
        };
    };

    // A variant is stored as its position in `ALL`. Any other number is treated as damaged data.
    (packed for enum $enum:ident as $integer:ident) => {
        impl $crate::__private::packed::Sealed for $enum {}

        impl $crate::__private::packed::StoredEnum for $enum {
            const STORED_VARIANTS: &'static [Self] = <Self as $crate::Named>::ALL;
        }

        impl<'a> $crate::packed::PackedValue<'a> for $enum {
            const TYPE: $crate::__private::packed::StaticType =
                <::core::primitive::$integer as $crate::packed::PackedValue<'a>>::TYPE;

            #[inline]
            fn read(__cell: $crate::__private::packed::Cell<'a>) -> ::core::option::Option<Self> {
                let __position = <::core::primitive::$integer as $crate::packed::PackedValue<'a>>::read(__cell)?;
                $crate::__private::packed::variant_at(::core::primitive::usize::from(__position))
            }
        }
    };

    (packed key for enum $enum:ident as $integer:ident) => {
        impl<'a> $crate::packed::PackedKey<'a> for $enum {
            type Query = Self;

            #[inline]
            fn in_record(
                __records: &$crate::__private::packed::Records<'a>,
                __record: ::core::primitive::usize,
            ) -> ::core::option::Option<Self> {
                let __position = <::core::primitive::$integer as $crate::packed::PackedKey<'a>>::in_record(__records, __record)?;
                <Self as $crate::Named>::ALL.get(::core::primitive::usize::from(__position)).copied()
            }

            #[inline]
            fn is_in_record(
                __records: &$crate::__private::packed::Records<'a>,
                __record: ::core::primitive::usize,
                __query: &Self,
            ) -> ::core::primitive::bool {
                let __position = *__query as ::core::primitive::$integer;
                <::core::primitive::$integer as $crate::packed::PackedKey<'a>>::is_in_record(__records, __record, &__position)
            }

            #[inline]
            fn is_in_cell(&self, __cell: $crate::__private::packed::Cell<'a>) -> ::core::primitive::bool {
                $crate::packed::PackedKey::is_in_cell(&(*self as ::core::primitive::$integer), __cell)
            }

            #[inline]
            fn at(
                __block: &$crate::__private::packed::Block<'a>,
                __at: ::core::primitive::usize,
            ) -> ::core::option::Option<Self> {
                let __position = <::core::primitive::$integer as $crate::packed::PackedKey<'a>>::at(__block, __at)?;
                <Self as $crate::Named>::ALL.get(::core::primitive::usize::from(__position)).copied()
            }
        }
    };

    // The traits that `derive` would give, but each applies only if all the fields implement it.
    // The `for<'__a>` makes the compiler check a bound where the impl is used. Without it, a bound
    // that does not hold would be an error here.
    (traits for struct $struct:ident { $($field:ident: $type:ty,)+ }) => {
        impl ::core::clone::Clone for $struct where $(for<'__a> $type: ::core::clone::Clone),+ {
            fn clone(&self) -> Self {
                Self { $($field: ::core::clone::Clone::clone(&self.$field)),+ }
            }
        }

        impl ::core::marker::Copy for $struct where $(for<'__a> $type: ::core::marker::Copy),+ {}

        impl ::core::fmt::Debug for $struct where $(for<'__a> $type: ::core::fmt::Debug),+ {
            fn fmt(&self, __out: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                __out.debug_struct(::core::stringify!($struct))
                    $(.field(::core::stringify!($field).trim_start_matches("r#"), &self.$field))+
                    .finish()
            }
        }

        impl ::core::cmp::PartialEq for $struct where $(for<'__a> $type: ::core::cmp::PartialEq),+ {
            fn eq(&self, __other: &Self) -> ::core::primitive::bool {
                $(self.$field == __other.$field)&&+
            }
        }

        impl ::core::cmp::Eq for $struct where $(for<'__a> $type: ::core::cmp::Eq),+ {}

        impl ::core::hash::Hash for $struct where $(for<'__a> $type: ::core::hash::Hash),+ {
            fn hash<__FksHasher: ::core::hash::Hasher>(&self, __state: &mut __FksHasher) {
                $(::core::hash::Hash::hash(&self.$field, __state);)+
            }
        }
    };

    // A struct is stored as the tuple of its fields.
    (packed for struct $struct:ident in $lifetime:lifetime { $($field:ident: $type:ty,)+ }) => {
        impl $crate::__private::packed::Sealed for $struct {}

        impl $crate::packed::PackedValue<$lifetime> for $struct {
            const TYPE: $crate::__private::packed::StaticType = $crate::__private::packed::StaticType::tuple(&[
                $(<$type as $crate::packed::PackedValue<'static>>::TYPE),+
            ]);

            #[inline]
            fn read(__cell: $crate::__private::packed::Cell<$lifetime>) -> ::core::option::Option<Self> {
                let mut __fields = __cell.parts()?;
                ::core::option::Option::Some(Self {
                    $($field: $crate::packed::PackedValue::read(::core::iter::Iterator::next(&mut __fields)?)?,)+
                })
            }
        }
    };
}

/// Passes on the impls for the option `serde`. It is a macro of its own because a `#[cfg]` inside
/// `implement!` would test the features of the user's crate.
#[cfg(feature = "serde")]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_serde {
    ($($items:tt)*) => { $($items)* };
}

/// Says that the option `serde` needs the feature.
#[cfg(not(feature = "serde"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_serde {
    ($($items:tt)*) => {
        ::core::compile_error!(
            "`#[fks(serde)]` needs the feature `serde`; add it to your dependency on fks"
        );
    };
}
