//! The names of the services that the `system` primitive asks a host for. `docs/ir.md` says what each does.

/// In IR text, `%name` stands for the number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Service {
    /// Its name in IR text and in `foreign import prim`.
    pub name: &'static str,
    /// The first argument of `system`.
    pub number: i64,
}

macro_rules! services {
    ($($number:literal $name:ident)*) => { &[$(Service { name: stringify!($name), number: $number }),*] };
}

impl Service {
    /// Every service.
    pub const ALL: &[Service] = services! {
        0 put_char  1 get_char  2 begin_string  3 string_char  4 end_string  5 begin_contents
        6 contents_char  7 peek_char  8 is_eof  9 flush  10 clear_text  11 push_text  12 text_at
        13 failure_text  14 failure_errno  15 begin_writing  16 wait_for_input  17 sleep
        18 machine_name
        20 open  21 close  22 set_buffering  23 get_buffering  24 set_binary  25 status  26 seek_start
        27 seek_current  28 seek_end  29 tell  30 file_size  31 set_file_size  32 remove_file  33 create_new
        34 set_encoding  35 get_encoding  36 set_newlines  37 set_echo  38 get_echo  39 close_abandoned
        40 argument_count  41 argument  42 program_name  43 environment_count  44 environment_entry
        45 cpu_time  46 monotonic_time  47 exit  48 executable_path  49 real_time
        50 put_chars  51 put_text  52 put_bytes  53 contents_chars  54 get_chars_of_line  55 get_text
        56 get_text_of_line  57 get_bytes  58 get_bytes_of_line
        60 file_property  61 list_folder  62 create_folder  63 remove_folder  64 rename  65 copy_file
        66 real_path  67 change_folder  68 duplicate  69 duplicate_to
        70 create_link  71 read_link  72 set_permissions  73 set_file_time
        80 create_pipe  81 spawn  82 wait_for_process  83 signal_process  84 process_id  85 time_zone
    };

    /// The service with this name.
    pub fn from_name(name: &str) -> Option<Service> {
        Service::ALL.iter().copied().find(|service| service.name == name)
    }

    /// The service with this number.
    pub fn from_number(number: i64) -> Option<Service> {
        Service::ALL.iter().copied().find(|service| service.number == number)
    }
}
