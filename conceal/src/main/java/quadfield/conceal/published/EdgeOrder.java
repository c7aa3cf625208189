package quadfield.conceal.published;

import quadfield.kernels.Concealer;
import quadfield.kernels.DamagedPicture;
import quadfield.kernels.Kernels;

/**
 * The method of Qian et al. (2009): boundary matching that starts where the neighbours have the most
 * texture, since a match is surest there.
 */
public final class EdgeOrder implements Concealer {
    @Override
    public void conceal(DamagedPicture damaged, Kernels kernels) {
        BlockRepair repair = new BlockRepair(damaged, kernels, 16);
        Frontier frontier = new Frontier(repair.holes, repair::texture);
        for (int block = frontier.next(); block >= 0; block = frontier.next()) {
            repair.matchOrInterpolate(block);
            frontier.markRepaired(block);
        }
        repair.fillRest();
    }
}
