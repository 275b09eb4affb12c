function answer = hasdelay(~)
answer = true;
end
