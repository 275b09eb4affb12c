function plant = delayed_ss(parent)
%DELAYED_SS An ss object that says it has a delay, as those of MATLAB can.
plant = class(struct(), 'delayed_ss', parent);
end
