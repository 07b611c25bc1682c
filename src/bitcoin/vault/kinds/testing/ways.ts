import { describeWay } from '../../../../common/kinds';
import { waysOf } from '../../ways';

export const inWords = (vault) => waysOf(vault).map((way) => describeWay(way, 'UTC'));
