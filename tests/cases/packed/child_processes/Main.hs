import Control.Exception
import Data.List (isInfixOf)
import System.Directory
import System.IO
import System.IO.Error
import System.Process

main :: IO ()
main = do
  readProcess "tr" ["a-z", "A-Z"] "quiet\n" >>= putStr
  readProcessWithExitCode "sh" ["-c", "cat; echo oh >&2; exit 3"] "in" >>= print
  readCreateProcessWithExitCode (shell "cat; head -c 70000 /dev/zero >&2") (replicate 70000 'x') >>= \(code, out, err) -> print (code, length out, length err)
  createDirectory "inner"
  readCreateProcess (shell "echo $WORD ${PWD##*/}") {cwd = Just "inner", env = Just [("WORD", "in")]} "" >>= putStr
  (Just input, Just output, _, child) <- createProcess (proc "cat" []) {std_in = CreatePipe, std_out = CreatePipe}
  hPutStrLn input "there and back" >> hFlush input >> hGetLine output >>= putStrLn
  getProcessExitCode child >>= print
  terminateProcess child >> waitForProcess child >>= print
  withFile "log" WriteMode $ \file -> withCreateProcess (shell "echo kept") {std_out = UseHandle file} (\_ _ _ -> waitForProcess) >>= print
  readFile "log" >>= putStr
  try (callProcess "sh" ["-c", "exit 2"]) >>= either (\failure -> print (failure :: IOError)) return
  -- Under qemu, posix_spawn reports a missing program only by its exit code.
  let isAbsent failure = isDoesNotExistError failure || "(exit 127)" `isInfixOf` show failure
  tryIOError (callProcess "./absent" []) >>= print . either isAbsent (const False)
  hFlush stdout >> system "echo inherited" >>= print
  createFileLink "log" "link"
  (,,) <$> pathIsSymbolicLink "link" <*> getSymbolicLinkTarget "link" <*> doesFileExist "link" >>= print
  getPermissions "log" >>= setPermissions "log" . setOwnerExecutable True
  getPermissions "log" >>= print
  getModificationTime "log" >>= \time -> setModificationTime "inner" time >> getModificationTime "inner" >>= print . (== time)
  putStrLn (showCommandForUser "a b" ["it's", "plain", ""])
