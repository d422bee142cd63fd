-- The instances for tuples. EACH applies a macro to each component's vector, that of a second tuple, and its element.

#define TUPLE(N, T, context, mutables, vectors) \
  data instance MVector s T = MV_/**/N !Int mutables; \
  data instance Vector T = V_/**/N !Int vectors; \
  instance context => M.MVector MVector T where { \
    basicLength (MV_/**/N n EACH(FIRST)) = n; \
    basicUnsafeSlice i n (MV_/**/N _ EACH(FIRST)) = MV_/**/N n EACH(MUTABLE_SLICE); \
    basicOverlaps (MV_/**/N _ EACH(FIRST)) (MV_/**/N _ EACH(SECOND)) = EACH(OVERLAPS) False; \
    basicUnsafeNew n = EACH(NEW) return $! MV_/**/N n EACH(FIRST); \
    basicInitialize (MV_/**/N _ EACH(FIRST)) = EACH(INITIALISE) return (); \
    basicUnsafeRead (MV_/**/N _ EACH(FIRST)) i = EACH(READ) return T; \
    basicUnsafeWrite (MV_/**/N _ EACH(FIRST)) i T = EACH(WRITE) return (); \
    basicSet (MV_/**/N _ EACH(FIRST)) T = EACH(SET) return (); \
    basicUnsafeCopy u v = M.basicUnsafeMove u v; \
    basicUnsafeMove (MV_/**/N _ EACH(FIRST)) (MV_/**/N _ EACH(SECOND)) = EACH(MOVE) return (); \
    {-# INLINE basicUnsafeRead #-}; {-# INLINE basicUnsafeWrite #-} }; \
  instance context => G.Vector Vector T where { \
    basicUnsafeFreeze (MV_/**/N n EACH(FIRST)) = EACH(FREEZE) return $! V_/**/N n EACH(SECOND); \
    basicUnsafeThaw (V_/**/N n EACH(FIRST)) = EACH(THAW) return $! MV_/**/N n EACH(SECOND); \
    basicLength (V_/**/N n EACH(FIRST)) = n; \
    basicUnsafeSlice i n (V_/**/N _ EACH(FIRST)) = V_/**/N n EACH(SLICE); \
    basicUnsafeIndexM (V_/**/N _ EACH(FIRST)) i = EACH(INDEX) G.Box T; \
    basicUnsafeCopy u v = G.basicUnsafeThaw v >>= M.basicUnsafeMove u; \
    elemseq _ T result = EACH(FORCE) result; \
    {-# INLINE basicUnsafeIndexM #-} }; \
  instance context => Unbox T

#define FIRST(u, v, x) u
#define SECOND(u, v, x) v
#define MUTABLE_SLICE(u, v, x) (M.basicUnsafeSlice i n u)
#define SLICE(u, v, x) (G.basicUnsafeSlice i n u)
#define OVERLAPS(u, v, x) M.basicOverlaps u v ||
#define NEW(u, v, x) M.basicUnsafeNew n >>= \u ->
#define INITIALISE(u, v, x) M.basicInitialize u >>
#define READ(u, v, x) M.basicUnsafeRead u i >>= \x ->
#define WRITE(u, v, x) M.basicUnsafeWrite u i x >>
#define SET(u, v, x) M.basicSet u x >>
#define MOVE(u, v, x) M.basicUnsafeMove u v >>
#define FREEZE(u, v, x) G.basicUnsafeFreeze u >>= \v ->
#define THAW(u, v, x) G.basicUnsafeThaw u >>= \v ->
#define INDEX(u, v, x) G.basicUnsafeIndexM u i >>= \x ->
#define FORCE(u, v, x) G.elemseq (undefined :: Vector x) x $

#define EACH(do) do(a1, a2, a) do(b1, b2, b)
TUPLE(2, (a, b), (Unbox a, Unbox b),
  !(MVector s a) !(MVector s b),
  !(Vector a) !(Vector b))

#undef EACH
#define EACH(do) do(a1, a2, a) do(b1, b2, b) do(c1, c2, c)
TUPLE(3, (a, b, c), (Unbox a, Unbox b, Unbox c),
  !(MVector s a) !(MVector s b) !(MVector s c),
  !(Vector a) !(Vector b) !(Vector c))

#undef EACH
#define EACH(do) do(a1, a2, a) do(b1, b2, b) do(c1, c2, c) do(d1, d2, d)
TUPLE(4, (a, b, c, d), (Unbox a, Unbox b, Unbox c, Unbox d),
  !(MVector s a) !(MVector s b) !(MVector s c) !(MVector s d),
  !(Vector a) !(Vector b) !(Vector c) !(Vector d))

#undef EACH
#define EACH(do) do(a1, a2, a) do(b1, b2, b) do(c1, c2, c) do(d1, d2, d) do(e1, e2, e)
TUPLE(5, (a, b, c, d, e), (Unbox a, Unbox b, Unbox c, Unbox d, Unbox e),
  !(MVector s a) !(MVector s b) !(MVector s c) !(MVector s d) !(MVector s e),
  !(Vector a) !(Vector b) !(Vector c) !(Vector d) !(Vector e))

#undef EACH
#define EACH(do) do(a1, a2, a) do(b1, b2, b) do(c1, c2, c) do(d1, d2, d) do(e1, e2, e) do(f1, f2, f)
TUPLE(6, (a, b, c, d, e, f), (Unbox a, Unbox b, Unbox c, Unbox d, Unbox e, Unbox f),
  !(MVector s a) !(MVector s b) !(MVector s c) !(MVector s d) !(MVector s e) !(MVector s f),
  !(Vector a) !(Vector b) !(Vector c) !(Vector d) !(Vector e) !(Vector f))
