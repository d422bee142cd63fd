//! Reading a type as the type checker prints it.

/// The type to the left of each arrow that is outside brackets, without any context.
pub fn params(signature: &str) -> Vec<&str> {
    let (mut params, mut start, mut depth) = (Vec::new(), 0, 0);
    for (at, character) in signature.char_indices() {
        match character {
            '(' | '[' => depth += 1,
            ')' | ']' => depth -= 1,
            ' ' if depth == 0 && signature[at..].starts_with(" -> ") => {
                params.push(signature[start.min(at)..at].trim());
                start = at + " -> ".len();
            }
            ' ' if depth == 0 && signature[at..].starts_with(" => ") => start = at + " => ".len(),
            _ => {}
        }
    }
    params
}

/// Whether it has a type variable.
pub fn is_polymorphic(signature: &str) -> bool {
    let mut words =
        signature.split(|character: char| !character.is_alphanumeric() && !"_'".contains(character));
    words.any(|word| word.starts_with(|first: char| first.is_lowercase() || first == '_'))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_outer_arrows_count() {
        assert_eq!(params("(Eq a, Show b) => (a -> b) -> [a -> a] -> IO ()"), ["(a -> b)", "[a -> a]"]);
        assert_eq!(params("IO ()"), [""; 0]);
    }

    #[test]
    fn a_variable_makes_a_type_polymorphic() {
        assert!(is_polymorphic("Int -> [a]") && !is_polymorphic("Map Key' [Int] -> ()"));
    }
}
