import Control.Concurrent
import Control.Exception
import Control.Exception.Base (NonTermination (..))

main = do
  counter <- newMVar 0
  mapM_ (\n -> modifyMVar_ counter (return . (+ n))) [1 .. 10]
  try (modifyMVar counter (\_ -> throwIO NonTermination)) >>= either (\e -> print (e :: NonTermination)) return
  swapMVar counter 7 >>= print
  sequence [tryPutMVar counter 8, isEmptyMVar counter] >>= print
  sequence [tryTakeMVar counter, tryTakeMVar counter, tryReadMVar counter] >>= print
  takeMVar counter `catch` (\e -> print (e :: BlockedIndefinitelyOnMVar) >> return 0) >>= print
  channel <- newChan
  writeChan channel 'a'
  copy <- dupChan channel
  writeList2Chan channel "bc"
  readChan copy >>= print
  getChanContents channel >>= putStrLn . take 3
  slots <- newQSem 1
  waitQSem slots >> signalQSem slots >> waitQSem slots >> yield
  (myThreadId >>= killThread) `catch` \e -> print (e :: AsyncException)
