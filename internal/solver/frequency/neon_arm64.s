// The kernels of kernels.h, on four lanes. A register holds two, so each operation
// works on the registers k and k+16.
//
// Go's assembler lacks most vector arithmetic on doubles, so the operations are encoded
// here, and take their registers by number. The pointers A to E are R0 to R4.

#include "textflag.h"
#include "kernels.h"

#define R_0  0
#define R_1  1
#define R_2  2
#define R_3  3
#define R_4  4
#define R_5  5
#define R_6  6
#define R_7  7
#define R_8  8
#define R_9  9
#define R_10 10
#define R_11 11
#define R_12 12
#define R_13 13
#define R_14 14
#define R_15 15

#define A     0
#define B     1
#define C     2
#define D     3
#define E     4
#define N     R5
#define K     R6

#define ENCODE(op, d, n, shift, m) WORD $((op) | (m)<<(shift) | (n)<<5 | (d))
#define BOTH(op, a, b, d)          ENCODE(op, d, a, 16, b); ENCODE(op, d+16, a+16, 16, b+16)
#define MOVE(op, offset, pointer, r) \
	ENCODE(op, r, pointer, 10, (offset)/16); ENCODE(op, r+16, pointer, 10, (offset)/16+1)

#define LOAD(offset, pointer, d)  MOVE(0x3dc00000, offset, pointer, d) // ldr
#define STORE(s, offset, pointer) MOVE(0x3d800000, offset, pointer, s) // str

// This is ldr of one number, and dup twice.
#define SPREAD(offset, pointer, d) \
	ENCODE(0xfd400000, d, pointer, 10, (offset)/8); ENCODE(0x4e080400, d+16, d, 0, 0); ENCODE(0x4e080400, d, d, 0, 0)

#define ZERO(d)        BOTH(0x6e201c00, d, d, d) // eor
#define COPY(s, d)     BOTH(0x4ea01c00, s, s, d) // orr
#define PLUS(a, b, d)  BOTH(0x4e60d400, a, b, d) // fadd
#define MINUS(a, b, d) BOTH(0x4ee0d400, a, b, d) // fsub
#define TIMES(a, b, d) BOTH(0x6e60dc00, a, b, d) // fmul
#define OVER(a, b, d)  BOTH(0x6e60fc00, a, b, d) // fdiv
#define GAIN(a, b, d)  BOTH(0x4e60cc00, a, b, d) // fmla
#define LOSE(a, b, d)  BOTH(0x4ee0cc00, a, b, d) // fmls
#define FOLD(a, b, d)  COPY(a, R_15); LOSE(b, d, R_15); COPY(R_15, d)

#define ON(bytes, pointer)     ENCODE(0x91000000, pointer, pointer, 10, bytes) // add
#define BACK(bytes, pointer)   ENCODE(0xd1000000, pointer, pointer, 10, bytes) // sub
#define START                  MOVD $MOST_TERMS, K; MOVD R3, R4
#define REPEAT(counter, label) SUBS $1, counter; BNE label

// This is fcmgt, orr of the two registers, umaxv, and fmov to R7.
#define UNLESS_ABOVE(a, b, label) \
	BOTH(0x6ee0e400, a, b, a); ENCODE(0x4ea01c00, a, a, 16, a+16); \
	ENCODE(0x6eb0a800, a, a, 0, 0); ENCODE(0x1e260000, 7, a, 0, 0); CBZ R7, label

TEXT ·transferNEON(SB), NOSPLIT, $0-40
	MOVD matrices+0(FP), R0
	MOVD r+8(FP), R1
	MOVD equation+16(FP), R2
	MOVD reciprocals+24(FP), R3
	MOVD n+32(FP), N
	TRANSFER
	RET

TEXT ·driveNEON(SB), NOSPLIT, $0-48
	MOVD loads+0(FP), R0
	MOVD phasors+8(FP), R1
	MOVD omega+16(FP), R2
	MOVD terms+24(FP), R3
	MOVD turns+32(FP), R4
	MOVD n+40(FP), N
	DRIVE
	RET

TEXT ·outwardNEON(SB), NOSPLIT, $0-32
	MOVD sweep+0(FP), R0
	MOVD matrices+8(FP), R1
	MOVD loads+16(FP), R2
	MOVD n+24(FP), N
	OUTWARD
	RET

TEXT ·inwardNEON(SB), NOSPLIT, $0-32
	MOVD sweep+0(FP), R0
	MOVD matrices+8(FP), R1
	MOVD loads+16(FP), R2
	MOVD n+24(FP), N
	INWARD
	RET
