//! Abstract interpretation of Keen's IR.
