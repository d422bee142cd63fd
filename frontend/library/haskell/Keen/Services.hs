-- | What a program can ask of its host. @keen_system::Service@ says what each takes and answers.
module Keen.Services where

import Keen.Prim

-- | Takes two numbers, of which the unused ones are 0. A negative answer is a failure.
type Service = Int# -> Int# -> State# RealWorld -> (# State# RealWorld, Int# #)

foreign import prim "put_char" askPutChar :: Service
foreign import prim "get_char" askGetChar :: Service
foreign import prim "begin_contents" askBeginContents :: Service
foreign import prim "peek_char" askPeekChar :: Service
foreign import prim "is_eof" askIsEof :: Service
foreign import prim "flush" askFlush :: Service
foreign import prim "clear_text" askClearText :: Service
foreign import prim "push_text" askPushText :: Service
foreign import prim "text_at" askTextAt :: Service
foreign import prim "failure_text" askFailureText :: Service
foreign import prim "failure_errno" askFailureErrno :: Service
foreign import prim "begin_writing" askBeginWriting :: Service
foreign import prim "wait_for_input" askWaitForInput :: Service
foreign import prim "sleep" askSleep :: Service
foreign import prim "machine_name" askMachineName :: Service
foreign import prim "open" askOpen :: Service
foreign import prim "close" askClose :: Service
foreign import prim "set_buffering" askSetBuffering :: Service
foreign import prim "get_buffering" askGetBuffering :: Service
foreign import prim "set_binary" askSetBinary :: Service
foreign import prim "status" askStatus :: Service
foreign import prim "seek_start" askSeekStart :: Service
foreign import prim "seek_current" askSeekCurrent :: Service
foreign import prim "seek_end" askSeekEnd :: Service
foreign import prim "tell" askTell :: Service
foreign import prim "file_size" askFileSize :: Service
foreign import prim "set_file_size" askSetFileSize :: Service
foreign import prim "remove_file" askRemoveFile :: Service
foreign import prim "create_new" askCreateNew :: Service
foreign import prim "set_encoding" askSetEncoding :: Service
foreign import prim "get_encoding" askGetEncoding :: Service
foreign import prim "set_newlines" askSetNewlines :: Service
foreign import prim "set_echo" askSetEcho :: Service
foreign import prim "get_echo" askGetEcho :: Service
foreign import prim "close_abandoned" askCloseAbandoned :: Service
foreign import prim "argument_count" askArgumentCount :: Service
foreign import prim "argument" askArgument :: Service
foreign import prim "program_name" askProgramName :: Service
foreign import prim "environment_count" askEnvironmentCount :: Service
foreign import prim "environment_entry" askEnvironmentEntry :: Service
foreign import prim "cpu_time" askCpuTime :: Service
foreign import prim "monotonic_time" askMonotonicTime :: Service
foreign import prim "exit" askExit :: Service
foreign import prim "executable_path" askExecutablePath :: Service
foreign import prim "real_time" askRealTime :: Service
foreign import prim "put_chars" askPutChars :: Service
foreign import prim "put_text" askPutText :: Service
foreign import prim "put_bytes" askPutBytes :: Service
foreign import prim "contents_chars" askContentsChars :: Service
foreign import prim "get_chars_of_line" askGetCharsOfLine :: Service
foreign import prim "get_text" askGetText :: Service
foreign import prim "get_text_of_line" askGetTextOfLine :: Service
foreign import prim "get_bytes" askGetBytes :: Service
foreign import prim "get_bytes_of_line" askGetBytesOfLine :: Service
foreign import prim "file_property" askFileProperty :: Service
foreign import prim "list_folder" askListFolder :: Service
foreign import prim "create_folder" askCreateFolder :: Service
foreign import prim "remove_folder" askRemoveFolder :: Service
foreign import prim "rename" askRename :: Service
foreign import prim "copy_file" askCopyFile :: Service
foreign import prim "real_path" askRealPath :: Service
foreign import prim "change_folder" askChangeFolder :: Service
foreign import prim "duplicate" askDuplicate :: Service
foreign import prim "duplicate_to" askDuplicateTo :: Service
foreign import prim "create_link" askCreateLink :: Service
foreign import prim "read_link" askReadLink :: Service
foreign import prim "set_permissions" askSetPermissions :: Service
foreign import prim "set_file_time" askSetFileTime :: Service
foreign import prim "create_pipe" askCreatePipe :: Service
foreign import prim "spawn" askSpawn :: Service
foreign import prim "wait_for_process" askWaitForProcess :: Service
foreign import prim "signal_process" askSignalProcess :: Service
foreign import prim "process_id" askProcessId :: Service
foreign import prim "time_zone" askTimeZone :: Service
