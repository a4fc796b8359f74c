#include "textflag.h"

#define EACH(op) \
	op(V1); op(V2); op(V3); op(V4); op(V5); op(V6); op(V7); op(V8); \
	op(V9); op(V10); op(V11); op(V12); op(V13); op(V14); op(V15); op(V16); \
	op(V17); op(V18); op(V19); op(V20); op(V21); op(V22); op(V23); op(V24)

#define ZERO(v)         VMOVI $0, v.B16
#define MULTIPLY_ADD(v) VFMLA V0.D2, V0.D2, v.D2

TEXT ·loopNEON(SB), NOSPLIT, $0-8
	MOVD n+0(FP), R0
	ZERO(V0)
	EACH(ZERO)
again:
	EACH(MULTIPLY_ADD)
	SUB  $1, R0
	CBNZ R0, again
	RET
