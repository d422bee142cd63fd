#define Sequence Text
#define HOME "Data.Text"
#define EMPTY(name) errorText "Data.Text.name: empty input"#
