-- mtl 2.3 no longer passes these on from Data.Monoid, so a program may have its own.
{-# NEWER Dual, getDual, Endo, appEndo, All, getAll, Any, getAny, Sum, getSum, Product, getProduct, First, getFirst, Last,
    getLast, Alt, getAlt, Ap, getAp #-}
