// Adds the four-bit number a into b, with the overflow in `high`. `carry` starts and ends in |0>.
// The method is the ripple-carry adder of Cuccaro, Draper, Kutin and Moulton (arXiv quant-ph/0410184).
OPENQASM 2.0;
include "qelib1.inc";

// Leaves the carry out of this column on `digit`.
gate ripple below, sum, digit {
  cx digit, sum;
  cx digit, below;
  ccx below, sum, digit;
}

// Takes that carry back, and leaves the column's sum on `sum`.
gate settle below, sum, digit {
  ccx below, sum, digit;
  cx digit, below;
  cx below, sum;
}

qreg a[4];
qreg b[4];
qreg carry[1];
qreg high[1];

ripple carry[0], b[0], a[0];
ripple a[0], b[1], a[1];
ripple a[1], b[2], a[2];
ripple a[2], b[3], a[3];
cx a[3], high[0];
settle a[2], b[3], a[3];
settle a[1], b[2], a[2];
settle a[0], b[1], a[1];
settle carry[0], b[0], a[0];
