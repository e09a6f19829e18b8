import { Canvas } from './canvas';

const HALF_EDGE = 11.5;
const AXES = [0, 1, 2];

type Vector = [x: number, y: number, z: number];

/** A tumbling cube with dotted hidden edges. Bit `n` of a corner's number is its side along axis `n`. */
export function drawCube(canvas: Canvas, centerX: number, centerY: number, time: number): void {
    const turn = 0.6 + time / 1600;
    const tilt = 0.5 + 0.25 * Math.sin(time / 2300);
    const corners = Array.from({ length: 8 }, (_, corner): Vector => {
        const [x, y, z] = AXES.map(axis => corner >> axis & 1 ? HALF_EDGE : -HALF_EDGE);
        const [across, depth] = rotate(x, z, turn);
        const [down, away] = rotate(y, depth, tilt);
        return [Math.round(centerX + across), Math.round(centerY + down), away];
    });
    const farthest = Math.max(...corners.map(corner => corner[2]));
    corners.forEach((from, corner) => AXES.filter(axis => !(corner >> axis & 1)).forEach(axis => {
        const to = corners[corner | 1 << axis];
        canvas.line(from[0], from[1], to[0], to[1], from[2] === farthest || to[2] === farthest ? 3 : 1);
    }));
}

function rotate(a: number, b: number, angle: number): [number, number] {
    return [a * Math.cos(angle) - b * Math.sin(angle), a * Math.sin(angle) + b * Math.cos(angle)];
}
