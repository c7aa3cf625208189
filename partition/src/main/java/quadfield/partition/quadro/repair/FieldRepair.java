package quadfield.partition.quadro.repair;

import quadfield.kernels.Kernels;

/** Fills the holes of one field. One thread uses an instance, which carries nothing over between frames. */
public interface FieldRepair {
    /** Writes every hole of the field, and no sample that was decoded. It may fill other fields' holes too. */
    void repair(DamagedFrame frame, int field, Kernels kernels);
}
