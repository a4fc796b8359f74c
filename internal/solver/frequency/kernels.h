// The kernels, once for every processor; kernels.go says what each computes.
//
// A file that includes this one supplies sixteen vector registers R_0 to R_15, the pointers
// A to E, the counters N and K, and these operations, whose destination comes last:
//
//	LOAD(offset, pointer, d)   STORE(s, offset, pointer)   SPREAD(offset, pointer, d)
//	ZERO(d)   COPY(s, d)   PLUS(a, b, d)   MINUS(a, b, d)   TIMES(a, b, d)   OVER(a, b, d)
//	GAIN(a, b, d): d += a·b      LOSE(a, b, d): d −= a·b      FOLD(a, b, d): d = a − b·d
//	ON(bytes, pointer)   BACK(bytes, pointer)   START   REPEAT(counter, label)   UNLESS_ABOVE(a, b, label)
//
// SPREAD loads one number into every lane. START sets K to MOST_TERMS and E to D. FOLD may use R_15.
// UNLESS_ABOVE jumps unless a > b in some lane, and may spoil both.

#define LANES(k)   (64*(k))
#define MOST_TERMS 64

// The transfer kernel has the matrices at A, the radii at B, the equation at C and the reciprocals at D.
#define X      R_0
#define P      R_1
#define SUM_X  R_2
#define SUM_P  R_3
#define X_OVER R_4
#define P_OVER R_5
#define X_1    R_6
#define X_2    R_7
#define X_3    R_8
#define ALPHA  R_9
#define BETA   R_10
#define NEXT_X R_11
#define NEXT_P R_12
#define FACTOR R_13
#define SIZE   R_14

#define LIMIT     LANES(3)
#define STEP      LANES(4)
#define TWO_ALPHA LANES(5)
#define SQUARE    LANES(6)
#define CUBE      LANES(7)
#define FLAT      LANES(8)
#define POLE      LANES(9)
#define SCALED    LANES(10)

// COLUMN sums the series that starts with 1 in unit and 0 in other.
#define COLUMN(label, done, unit, other, sum, limit, column) \
	SPREAD(0, D, unit); ZERO(other); ZERO(SUM_X); ZERO(SUM_P); \
	ZERO(X_OVER); ZERO(P_OVER); ZERO(X_1); ZERO(X_2); ZERO(X_3); START; \
label: \
	FOLD(X, BETA, X_1); FOLD(X_1, BETA, X_2); FOLD(X_2, BETA, X_3); \
	FOLD(X, ALPHA, X_OVER); FOLD(P, ALPHA, P_OVER); \
	LOAD(STEP, C, FACTOR); TIMES(FACTOR, P, NEXT_X); \
	LOAD(TWO_ALPHA, C, FACTOR); GAIN(FACTOR, P_OVER, NEXT_X); \
	LOAD(FLAT, C, FACTOR); TIMES(FACTOR, X, NEXT_P); \
	LOAD(POLE, C, FACTOR); GAIN(FACTOR, X_OVER, NEXT_P); \
	LOAD(SQUARE, C, FACTOR); GAIN(FACTOR, X_2, NEXT_P); \
	LOAD(CUBE, C, FACTOR); GAIN(FACTOR, X_3, NEXT_P); \
	TIMES(X, X, SIZE); GAIN(NEXT_X, NEXT_X, SIZE); \
	SPREAD(0, E, FACTOR); TIMES(FACTOR, NEXT_X, X); TIMES(FACTOR, NEXT_P, P); \
	PLUS(SUM_X, X, SUM_X); PLUS(SUM_P, P, SUM_P); \
	LOAD(limit, C, FACTOR); UNLESS_ABOVE(SIZE, FACTOR, done); ON(8, E); REPEAT(K, label); \
done: \
	SPREAD(0, D, FACTOR); PLUS(sum, FACTOR, sum); STORE(SUM_X, LANES(2*column), A); STORE(SUM_P, LANES(2*column+1), A)

// FLAT and POLE hold the opposites of their namesakes in Go.
#define TRANSFER \
step: \
	SPREAD(0, D, R_5); \
	LOAD(0, B, R_0); LOAD(LANES(1), B, R_1); MINUS(R_1, R_0, R_1); STORE(R_1, STEP, C); \
	PLUS(R_5, R_5, R_2); MINUS(R_0, R_2, R_2); OVER(R_1, R_2, ALPHA); \
	OVER(R_5, R_0, R_0); TIMES(R_1, R_0, BETA); \
	TIMES(BETA, R_0, R_2); LOAD(LANES(1), C, R_3); TIMES(R_2, R_3, R_3); STORE(R_3, SQUARE, C); \
	TIMES(R_2, R_0, R_2); LOAD(LANES(2), C, R_3); TIMES(R_2, R_3, R_3); STORE(R_3, CUBE, C); \
	LOAD(LIMIT, C, R_3); TIMES(R_1, R_3, R_3); TIMES(R_1, R_3, R_3); STORE(R_3, SCALED, C); \
	PLUS(ALPHA, ALPHA, R_2); STORE(R_2, TWO_ALPHA, C); \
	LOAD(0, C, R_3); ZERO(R_4); LOSE(R_3, R_3, R_4); \
	TIMES(R_1, R_4, R_1); STORE(R_1, FLAT, C); TIMES(R_2, R_4, R_2); STORE(R_2, POLE, C); \
	COLUMN(first, firstDone, X, P, SUM_X, LIMIT, 0); \
	COLUMN(second, secondDone, P, X, SUM_P, SCALED, 1); \
	ON(LANES(4), A); ON(LANES(1), B); REPEAT(N, step)

// The drive kernel has the loads at A, the phasors at B, ω at C, the terms at D and the turns at E.
// REAL makes d the real part of the phase, in R_1 and R_2, times the term's number k.
#define REAL(k, d) SPREAD(16*k, D, R_3); TIMES(R_3, R_1, d); SPREAD(16*k+8, D, R_3); LOSE(R_3, R_2, d)

#define DRIVE \
	LOAD(0, C, R_0); \
node: \
	LOAD(0, B, R_4); LOAD(LANES(1), B, R_5); SPREAD(0, E, R_6); SPREAD(8, E, R_7); \
	TIMES(R_4, R_6, R_1); LOSE(R_5, R_7, R_1); TIMES(R_4, R_7, R_2); GAIN(R_5, R_6, R_2); \
	REAL(0, R_4); REAL(1, R_5); REAL(2, R_6); GAIN(R_0, R_6, R_5); GAIN(R_0, R_5, R_4); STORE(R_4, 0, A); \
	REAL(3, R_4); REAL(4, R_5); GAIN(R_0, R_5, R_4); STORE(R_4, LANES(1), A); \
	ON(LANES(2), A); ON(LANES(2), B); ON(80, D); ON(16, E); REPEAT(N, node)

// A sweep is at A, the matrices are at B and the loads at C. R_0 to R_8 hold the sweep.
#define EACH(op) op(0, R_0); op(1, R_1); op(2, R_2); op(3, R_3); op(4, R_4); op(5, R_5); op(6, R_6); op(7, R_7); op(8, R_8)
#define TAKE(k, r) LOAD(LANES(k), A, r)
#define GIVE(k, r) STORE(r, LANES(k), A)

#define GATHER(x, p, sum, zigzag) \
	TIMES(R_9, x, R_13); GAIN(R_10, p, R_13); \
	PLUS(sum, R_13, sum); MINUS(R_13, zigzag, zigzag); GAIN(R_13, R_13, R_8)

#define APPLY(x, p, cross) \
	TIMES(R_9, x, R_13); cross(R_11, p, R_13); TIMES(R_12, p, p); cross(R_10, x, p); COPY(R_13, x)

#define SWEEP(xx, pp, cross, move) \
	EACH(TAKE); \
node: \
	LOAD(0, C, R_9); LOAD(LANES(1), C, R_10); \
	GATHER(R_0, R_2, R_4, R_6); GATHER(R_1, R_3, R_5, R_7); \
	LOAD(LANES(xx), B, R_9); LOAD(LANES(1), B, R_10); LOAD(LANES(2), B, R_11); LOAD(LANES(pp), B, R_12); \
	APPLY(R_0, R_2, cross); APPLY(R_1, R_3, cross); \
	move(LANES(4), B); move(LANES(2), C); REPEAT(N, node); \
	EACH(GIVE)

#define OUTWARD SWEEP(0, 3, GAIN, ON)
#define INWARD  SWEEP(3, 0, LOSE, BACK)
