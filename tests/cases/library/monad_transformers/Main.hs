{-# LANGUAGE FlexibleContexts, GeneralizedNewtypeDeriving #-}
-- One program run in many stacks of transformers, and what is lazy in each.
import Control.Applicative
import Control.Monad.Cont
import Control.Monad.Except
import Control.Monad.Identity
import Control.Monad.RWS
import qualified Control.Monad.RWS.Strict as Strict
import Control.Monad.Reader
import Control.Monad.State
import qualified Control.Monad.State.Strict as Strict
import Control.Monad.Trans.Cont (evalCont, reset, shift)
import Control.Monad.Trans.Maybe
import Control.Monad.Writer
import qualified Control.Monad.Writer.Strict as Strict

program :: (MonadReader Int m, MonadWriter String m, MonadState Int m, MonadError String m) => m Int
program = do
  (_, heard) <- listen (tell "a" >> censor reverse (tell "bc"))
  local (* 2) (ask >>= modify' . (+))
  (put 100 >> tell "lost?" >> throwError heard) `catchError` tell
  pass (return ((), ('!' :)))
  (+) <$> gets negate <*> asks succ

newtype App a = App (ReaderT Int (StateT Int (ExceptT String (Writer String))) a)
  deriving (Functor, Applicative, Monad, MonadReader Int, MonadState Int, MonadError String, MonadWriter String)

runApp :: App a -> (Either String (a, Int), String)
runApp (App action) = runWriter (runExceptT (runStateT (runReaderT action 3) 1))

item :: (Char -> Bool) -> StateT String [] Char
item test = do
  c : rest <- get
  guard (test c)
  c <$ put rest

main :: IO ()
main = do
  print (runApp program)
  print (runRWS (runExceptT program) 3 1, runExcept (Strict.runRWST (runIdentityT program) 3 1))
  print (Strict.runState (Strict.runWriterT (runReaderT (runExceptT (runMaybeT program)) 3)) 1)
  print (runStateT (runWriterT (runReaderT program 3)) 1 :: Either String ((Int, String), Int))
  print (take 5 (evalState (mapM (\x -> state (\s -> (s + x, s + x))) [1 ..]) 0), take 3 (execWriter (forever (tell "x"))))
  print (take 3 (evalState (mfix (\xs -> gets (: xs))) 'k'), Strict.execState (mapM_ (modify' . (+)) [1 .. 100000]) 0)
  print (runStateT (many (item (< 'c')) <* optional (item (== 'c'))) "abcd")
  print (runExcept (throwError "a" <|> throwError "b" :: Except String ()), withExcept length (liftEither (Left "abc" :: Either String ())))
  print (runMaybeT (empty <|> lift [1, 2]), writer (1, "w") :: Writer String Int, MaybeT [Just 'x'])
  print (runCont (runStateT (callCC (\exit -> put 1 >> exit 'a' >> put 2 >> return 'b')) 0) id)
  print (evalCont (reset ((+ 1) <$> shift (\k -> return (k (k 10))))), runReader (runContT (local (+ 1) ask >>= \a -> asks ((,) a)) return) 0)
  runContT (callCC (\exit -> forM_ [1 ..] (\n -> liftIO (print n) >> when (n == 2) (exit ())))) return
  (throwError (userError "in IO") `catchError` print) >> print (local (+ 1) (asks (* 2)) 4)
