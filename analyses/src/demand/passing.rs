//! Decides from a parameter's demand how its argument is passed.

use keen_ir::{Con, Program, Type};

use super::lattice::{Need, Usage, Want};

/// The most values that unpacking may bring a function's parameters to.
pub(super) const MOST_PARAMETERS: usize = 10;
/// The widest product that is unpacked although it may have to be built again to be returned.
const WIDEST_REBUILT: usize = 4;

/// How an argument can be passed without changing what the program does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Passing {
    /// It is never used.
    Absent,
    /// As it is.
    Lazy,
    /// Evaluated.
    Strict,
    /// Evaluated and taken apart, with each field passed in its own way.
    Unpacked(Con, Vec<Passing>),
}

impl Passing {
    /// `room` is how many more values the function may take.
    pub(super) fn choose(
        program: &Program,
        ty: Type,
        need: &Need,
        usage: &Usage,
        room: &mut usize,
    ) -> Passing {
        let types = &program.types;
        if usage.want == Want::Unused
            && (types.is_lifted(ty) || [Type::INT, Type::CHAR, Type::DOUBLE, Type::INTEGER].contains(&ty))
        {
            *room += 1;
            return Passing::Absent;
        }
        if !types.is_lifted(ty) || *need == Need::Nothing {
            return Passing::Lazy;
        }
        let (&[con], Some(usages)) = (types.constructors(ty), &usage.fields) else { return Passing::Strict };
        let fields = types.con(con).fields;
        let is_box = matches!(fields, [only] if !types.is_lifted(only.ty));
        let rebuilt = usage.want > Want::Opened;
        let passed = usages.iter().filter(|field| rebuilt || field.want != Want::Unused).count();
        let affordable = match usage.want {
            Want::Whole => is_box,
            Want::Returned => fields.len() <= WIDEST_REBUILT,
            _ => true,
        };
        if !affordable || passed > *room + 1 || fields.iter().any(|field| field.ty == ty) {
            return Passing::Strict;
        }
        *room = *room + 1 - passed;
        let choose_field = |at: usize| {
            let field = fields[at];
            let need = if field.strict { need.field(at).both(&Need::Head) } else { need.field(at) };
            // Building the constructor again evaluates its strict fields, so those are never left out.
            let floor = if rebuilt {
                usage.want
            } else if field.strict {
                Want::Opened
            } else {
                Want::Unused
            };
            let usage = usages[at].join(&Usage::flat(floor));
            let mut spare = 0;
            let room = if usage.want == Want::Unused { &mut spare } else { &mut *room };
            Passing::choose(program, field.ty, &need, &usage, room)
        };
        Passing::Unpacked(con, (0..fields.len()).map(choose_field).collect())
    }

    /// What passing an argument this way uses of it.
    pub(super) fn usage(&self) -> Usage {
        match self {
            Passing::Absent => Usage::default(),
            Passing::Lazy | Passing::Strict => Usage::flat(Want::Whole),
            Passing::Unpacked(_, fields) => Usage::opened(fields.iter().map(Passing::usage).collect()),
        }
    }
}
