#define Sequence ByteString
#define HOME "Data.ByteString"
#define EMPTY(name) errorText "Data.ByteString.name: empty ByteString"#
