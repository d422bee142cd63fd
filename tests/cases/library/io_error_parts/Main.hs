import Control.Exception
import GHC.IO.Exception
import System.IO.Error

describe :: IOException -> String
describe failure@IOError {ioe_type = NoSuchThing} = "no " ++ show (ioe_filename failure)
describe (IOError _ UserError _ text _ _) = "user " ++ text
describe failure = show failure {ioe_location = "elsewhere"}

main = do
  mapM_ (handle (putStrLn . describe)) [readFile "absent" >>= putStr, fail "stop", ioException unsupportedOperation]
  print (isEOFError (IOError Nothing EOF "here" "" Nothing Nothing), [TimeExpired, InappropriateType, SystemError])
