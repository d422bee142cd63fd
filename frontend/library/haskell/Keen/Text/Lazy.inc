#define Sequence Text
#define HOME "Data.Text.Lazy"
#define EMPTY(name) errorText "Data.Text.Lazy.name: empty input"#
