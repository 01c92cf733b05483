import { optics, prepare } from '../../src/photonic/circuit/builders.js';

const i = { re: 0, im: 0.8 };

/** One of each, on three modes. */
// prettier-ignore
export const everyOperation = [
  prepare.vacuum(0), prepare.fock(2, 1), prepare.coherent(0.3, 0.2, 2), prepare.squeezed(0.2, -1, 0),
  prepare.displacedSqueezed(0.1, 0.2, 0.3, 0.4, 1), prepare.thermal(0.2, 2), prepare.cat(1, 0.5, 1, 0),
  prepare.gkp(0.3, 0.4, 0.25, 1), prepare.superposition([[0.6, [0, 2]], [i, [1, 0]]], [2, 0]),
  prepare.density([[0], [2]], [[0.5, 0.1], [0.1, 0.5]], [1]), prepare.gaussian([[2, 0.5], [0.5, 1]], [0.1, -1e-7], [0]),
  optics.phase(0.3, 0), optics.fourier(1), optics.splitter(0.4, 0.9, 2, 0), optics.splitterRx(0.5, 0, 1),
  optics.splitterRy(0.6, 1, 2), optics.splitterH(0.7, 2, 1), optics.machZehnder(0.8, 0.3, 0, 2), optics.coupler(0.2, 0, 1),
  prepare.weakThermal(0.2, 0.7, 0.4, 1, 0), optics.interferometer([[0.6, i], [i, 0.6]], [1, 2]), optics.squeeze(0.3, 0.5, 0),
  optics.squeeze2(0.2, 0.7, 1, 0), optics.displace(0.4, -0.6, 2), optics.shiftX(0.3, 0), optics.shiftP(-0.2, 1),
  optics.quadratic(0.3, 2), optics.cx(0.3, 2, 1), optics.cz(0.2, 0, 1), optics.transform([[2, 1], [1, 1]], [1]),
  optics.cubic(0.05, 0), optics.kerr(Math.PI / 3, 1), optics.crossKerr(0.2, 0, 2), optics.loss(0.9, 0),
  optics.thermalLoss(0.8, 0.1, 1), optics.measureFock([0], [1]), optics.measureThreshold([1]), optics.measureHomodyne(0.3, 2),
];
