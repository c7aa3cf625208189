module consumer {
    requires quadfield;
}
