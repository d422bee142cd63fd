#define Sequence ByteString
#define HOME "Data.ByteString.Lazy"
#define EMPTY(name) errorText "Data.ByteString.Lazy.name: empty ByteString"#
