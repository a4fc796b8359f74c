// The kernels of kernels.h, on four lanes.

#include "textflag.h"
#include "operations_amd64.h"
#include "kernels.h"

#define R_0  Y0
#define R_1  Y1
#define R_2  Y2
#define R_3  Y3
#define R_4  Y4
#define R_5  Y5
#define R_6  Y6
#define R_7  Y7
#define R_8  Y8
#define R_9  Y9
#define R_10 Y10
#define R_11 Y11
#define R_12 Y12
#define R_13 Y13
#define R_14 Y14

#define UNLESS_ABOVE(a, b, label) VCMPPD $14, b, a, a; VTESTPD a, a; JZ label

TEXT ·transferAVX2(SB), NOSPLIT, $0-40
	MOVQ matrices+0(FP), A
	MOVQ r+8(FP), B
	MOVQ equation+16(FP), C
	MOVQ reciprocals+24(FP), D
	MOVQ n+32(FP), N
	TRANSFER
	VZEROUPPER
	RET

TEXT ·driveAVX2(SB), NOSPLIT, $0-48
	MOVQ loads+0(FP), A
	MOVQ phasors+8(FP), B
	MOVQ omega+16(FP), C
	MOVQ terms+24(FP), D
	MOVQ turns+32(FP), E
	MOVQ n+40(FP), N
	DRIVE
	VZEROUPPER
	RET

TEXT ·outwardAVX2(SB), NOSPLIT, $0-32
	MOVQ sweep+0(FP), A
	MOVQ matrices+8(FP), B
	MOVQ loads+16(FP), C
	MOVQ n+24(FP), N
	OUTWARD
	VZEROUPPER
	RET

TEXT ·inwardAVX2(SB), NOSPLIT, $0-32
	MOVQ sweep+0(FP), A
	MOVQ matrices+8(FP), B
	MOVQ loads+16(FP), C
	MOVQ n+24(FP), N
	INWARD
	VZEROUPPER
	RET
