import Control.Monad.Error
import Control.Monad.List
import Control.Monad.State
import Control.Monad.Trans.Accum
import qualified Control.Monad.Trans.Error as Error
import qualified Control.Monad.Trans.RWS.CPS as RWS
import Control.Monad.Trans.Select
import qualified Control.Monad.Trans.Writer.CPS as Writer
import Data.List (find)
import Data.Maybe (fromMaybe)
import Data.Monoid

pick :: [a] -> Select Bool a
pick options = select (\good -> fromMaybe (head options) (find good options))

main = do
  print (runAccum (add "b" >> look >>= \seen -> add (reverse seen) >> looks length) "a")
  print (runState (accumToStateT (add [1] >> looks sum)) [10])
  print (runSelect (mapM pick [[1 .. 5], [1 .. 5], [1 .. 5]]) (\[a, b, c] -> a * a + b * b == c * c))
  print (Writer.runWriter (forM_ [1 .. 20000] (Writer.tell . Sum) >> Writer.listen (Writer.censor (* 2) (Writer.tell 4))))
  print (RWS.runRWS (RWS.local (+ 1) RWS.ask >>= \n -> RWS.modify (* n) >> RWS.tell "x" >> RWS.listens length (RWS.tell "yz")) 2 5)
  print (runState (runListT (do { x <- ListT (return [1, 2, 3]); guard (odd x); modify (+ x); gets (* x) })) 0)
  runErrorT (lift (putStrLn "before") >> fail "stop" `Error.catchError` \e -> Error.throwError (e ++ "!")) >>= (print :: Either String () -> IO ())
  print (ErrorT [Left "a", Right 1] :: ErrorT String [] Int)
