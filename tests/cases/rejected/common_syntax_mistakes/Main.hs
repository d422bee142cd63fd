main = do
  x = 3
noDo =
  x <- getLine
extraBracket = (1 + 2))
equalsBeforeGuard x =
  | x > 0 = 1
equalsInCase x = case x of
  0 = 1
bareCons x:xs = 1
data colour = Red
oneColon : Int -> Int
keyword type = 1
trailingComma = [1, 2,]
assignment x = if x = 1 then 2 else 3
qualifiedDots = [False..True]
misaligned = do
    let x = 1
       y = 2
    print x
bareConstructor Nothing = 0
bareConstructor Just x = x
